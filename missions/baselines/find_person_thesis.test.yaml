quiet_home: &quiet
  BeginSearch: SUCCESS
  PickFace: FAILURE
  PickObstacle: [SUCCESS, FAILURE]
  Approach: SUCCESS
  TakePhoto: SUCCESS
  Dismiss: SUCCESS
  visit_place: FAILURE
  ReportSearch: SUCCESS
  RateObstacles: RUNNING
  WatchFaces: RUNNING
  ScanOnly: RUNNING
tests:
  - name: an obstacle that answers is the person
    mission: find_person_thesis.xml
    stubs: {<<: *quiet, Ask: {set: {answer: help}}}
    status: SUCCESS
    expect: {outcome: needs_help}
  - name: one that does not is photographed and left
    mission: find_person_thesis.xml
    stubs: {<<: *quiet, Ask: {status: FAILURE, set: {answer: silence}}}
    visits: [TakePhoto, Dismiss, ReportSearch]
    expect: {outcome: not_found}
