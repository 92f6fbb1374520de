ready: &ready {TrackPeople: RUNNING, FindPlace: SUCCESS, meet_companion: SUCCESS, TiltCamera: SUCCESS, Turn: SUCCESS, Say: SUCCESS}
tests:
  - name: it looks back after a stretch, and goes on once they are near
    mission: guide.xml
    stubs: {<<: *ready, GoTo: [FAILURE, SUCCESS], SeesCompanion: [FAILURE, SUCCESS, SUCCESS]}
    status: SUCCESS
    visits: [GoTo, look back and wait, GoTo, Say]
  - name: it gives up on someone who does not come
    mission: guide.xml
    stubs: {<<: *ready, GoTo: RUNNING, SeesCompanion: FAILURE}
    status: FAILURE
    visits: [GoTo, Say, look around]
