ready: &ready {FindPlace: SUCCESS, GoTo: SUCCESS, Dock: SUCCESS, Say: SUCCESS}
tests:
  - name: it docks, and waits until the battery is full enough
    mission: recharge.xml
    stubs:
      <<: *ready
      ReadBattery: [{set: {charging: false}}, {set: {charging: true, charge: 0.5}}, {set: {charging: true, charge: 0.9}}]
    status: SUCCESS
    visits: [Dock, until it is full enough]
    never: [Say]
  - name: after three failures it calls for help
    mission: recharge.xml
    stubs: {<<: *ready, Dock: FAILURE, ReadBattery: {set: {charging: false}}}
    status: FAILURE
    visits: [Dock, Dock, Dock, Say, GiveUp]
    result: {alert: the robot cannot charge; put it on its dock}
