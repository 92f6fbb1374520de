tests:
  - name: it turns first, and reports whatever could not be reached
    mission: survey.xml
    stubs:
      WatchObjects: RUNNING
      TiltCamera: SUCCESS
      Turn: SUCCESS
      BeginSearch: SUCCESS
      PickPlace: [SUCCESS, SUCCESS, FAILURE]
      GoTo: [SUCCESS, FAILURE]
      MarkPlace: SUCCESS
      ReportObjects: SUCCESS
    status: SUCCESS
    visits: [localisation turn, seen, not reached, ReportObjects]
