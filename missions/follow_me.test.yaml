ready: &ready {TrackPeople: RUNNING, WhereAmI: {set: {pose: here}}, TiltCamera: SUCCESS, ChooseCompanion: SUCCESS, Turn: SUCCESS, Follow: RUNNING, GoTo: SUCCESS, Say: SUCCESS}
tests:
  - name: it turns to find someone, follows round a corner, and ends when they rest
    mission: follow_me.xml
    stubs:
      <<: *ready
      ChooseCompanion: [FAILURE, SUCCESS]
      SeesCompanion: [{set: {resting: 0, at: hall}}, FAILURE, {set: {resting: 20, at: kitchen}}]
    status: SUCCESS
    visits: [Turn, Follow, to where they were]
    result: {companion: kitchen}
  - name: it says so when the person is lost
    mission: follow_me.xml
    stubs: {<<: *ready, SeesCompanion: FAILURE}
    status: FAILURE
    visits: [to where they were, Turn, Say, GiveUp]
