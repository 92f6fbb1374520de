tests:
  - name: retries a blocked door once
    mission: goto.xml
    blackboard: &kitchen {room: Kitchen, places: [{name: kitchen, x: 4, y: 2, yaw: 1}]}
    stubs: {GoTo: [FAILURE, SUCCESS]}
    ticks:
      - "GoTo=FAILURE -> RUNNING"
      - wait 3s
      - "GoTo=SUCCESS -> SUCCESS"
    result: {goal: {x: 4, y: 2, yaw: 1}}
  - name: gives up when the door stays blocked
    mission: goto.xml
    blackboard: *kitchen
    stubs: {GoTo: FAILURE}
    status: FAILURE
    visits: [GoTo, let the way clear, GoTo]
  - name: takes a position instead of a name
    mission: goto.xml
    blackboard: {x: 1.5, y: -2}
    stubs: {GoTo: SUCCESS}
    result: {goal: {x: 1.5, y: -2, yaw: 0}}
  - name: does not move for a room that does not exist
    mission: goto.xml
    blackboard: {room: attic}
    status: FAILURE
    never: [GoTo]
