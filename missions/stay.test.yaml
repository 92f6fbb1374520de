tests:
  - name: it speaks from where it is if it cannot get back
    mission: stay.xml
    blackboard: {goal: "1;2;0"}
    stubs: {ShineLamp: RUNNING, GoTo: FAILURE, Say: SUCCESS, ReadBattery: SUCCESS, FollowUp: SUCCESS}
    status: SUCCESS
    visits: [GoTo, Say, Sleep, Say]
    expect: {words: I am here with you. I am trying to reach someone.}
  - name: it says who is on the way once someone is
    mission: stay.xml
    blackboard: {goal: "1;2;0", on_the_way: Maria}
    stubs: {ShineLamp: RUNNING, GoTo: SUCCESS, Say: SUCCESS, ReadBattery: SUCCESS, FollowUp: SUCCESS}
    expect: {words: I am here with you. Maria is on the way.}
  - name: it takes its leave once the incident is closed
    mission: stay.xml
    blackboard: {goal: "1;2;0", incident_state: closed}
    stubs: {ShineLamp: RUNNING, GoTo: SUCCESS, Say: SUCCESS, FollowUp: SUCCESS}
    status: SUCCESS
    visits: [take leave, back to the dock]
    expect: {rounds: 0, farewell: I am going back to my dock now.}
