quiet_home: &quiet
  BeginSearch: SUCCESS
  RateObstacles: RUNNING
  WatchFaces: RUNNING
  PickFace: FAILURE
  PickObstacle: FAILURE
  PickPlace: FAILURE
  GoTo: [RUNNING, SUCCESS]
  Panorama: SUCCESS
  MarkPlace: SUCCESS
  Approach: [RUNNING, SUCCESS]
  Examine: {set: {looks: person}}
  TakePhoto: SUCCESS
  Dismiss: SUCCESS
  Ask: {status: FAILURE, set: {answer: silence}}
  Say: SUCCESS
  ReportSearch: SUCCESS
tests:
  - name: an empty home is searched, and what cannot be reached is not marked as searched
    mission: find_person.xml
    stubs: {<<: *quiet, PickPlace: [SUCCESS, SUCCESS, FAILURE], GoTo: [SUCCESS, FAILURE]}
    status: SUCCESS
    visits: [Panorama, searched, unreachable, ReportSearch]
    never: [Ask]
    expect: {outcome: not_found}
  - name: an obstacle interrupts the drive, and a face interrupts that
    mission: find_person.xml
    stubs: {<<: *quiet, PickFace: [FAILURE, FAILURE, SUCCESS], PickObstacle: [FAILURE, SUCCESS], PickPlace: SUCCESS, Approach: RUNNING}
    ticks:
      - "BeginSearch=SUCCESS RateObstacles=RUNNING WatchFaces=RUNNING PickFace=FAILURE PickObstacle=FAILURE PickPlace=SUCCESS GoTo=RUNNING -> RUNNING"
      - "RateObstacles=RUNNING WatchFaces=RUNNING PickFace=FAILURE PickObstacle=SUCCESS Approach=RUNNING GoTo=halted -> RUNNING"
      - "RateObstacles=RUNNING WatchFaces=RUNNING PickFace=SUCCESS Approach=RUNNING Approach=halted -> RUNNING"
  - name: a call for help is reported before the robot says so
    mission: find_person.xml
    stubs: {<<: *quiet, PickObstacle: SUCCESS, Ask: {set: {answer: help}}, Say: FAILURE}
    status: SUCCESS
    visits: [TakePhoto, Ask, ReportSearch, Say]
    expect: {outcome: needs_help}
  - name: a person who is fine is left in peace
    mission: find_person.xml
    stubs: {<<: *quiet, PickFace: SUCCESS, Ask: [{set: {answer: yes}}, {set: {answer: no}}]}
    expect: {outcome: ok}
  - name: a silent person is unresponsive, even if neither driving nor the photo works
    mission: find_person.xml
    stubs: {<<: *quiet, PickObstacle: SUCCESS, Approach: FAILURE, TakePhoto: FAILURE}
    status: SUCCESS
    expect: {outcome: unresponsive}
  - name: a silent thing of a body's size is listed, and the search goes on
    mission: find_person.xml
    stubs: {<<: *quiet, PickObstacle: [SUCCESS, FAILURE], Approach: SUCCESS, Examine: {set: {looks: unsure}}}
    visits: [TakePhoto, list it as a suspect, PickPlace]
    expect: {outcome: not_found}
  - name: a box is not spoken to
    mission: find_person.xml
    stubs: {<<: *quiet, PickObstacle: [SUCCESS, FAILURE], Approach: SUCCESS, Examine: {set: {looks: thing}}}
    visits: [Dismiss]
    never: [Ask]
  - name: a dead sensor is reported as a failure, not as an empty home
    mission: find_person.xml
    stubs: {<<: *quiet, RateObstacles: FAILURE}
    status: FAILURE
    visits: [ReportSearch]
  - name: a search that never ends is reported as a failure too
    mission: find_person.xml
    stubs: {<<: *quiet, PickPlace: SUCCESS, GoTo: RUNNING}
    status: FAILURE
    visits: [ReportSearch]
