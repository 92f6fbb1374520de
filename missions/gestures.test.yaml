modes: &modes {TiltCamera: SUCCESS, roundtrip: SUCCESS, recharge: SUCCESS, follow_me: SUCCESS, goto_user: SUCCESS, Say: SUCCESS}
tests:
  - name: a scribble is ignored, and a circle starts a round
    mission: gestures.xml
    stubs: {<<: *modes, WatchGesture: [{set: {gesture: scribble}}, {set: {gesture: circle}}]}
    visits: [roundtrip]
    result: {gesture: circle}
  - {name: z charges, mission: gestures.xml, stubs: {<<: *modes, WatchGesture: {set: {gesture: z}}}, visits: [recharge]}
  - {name: w follows, mission: gestures.xml, stubs: {<<: *modes, WatchGesture: {set: {gesture: w}}}, visits: [follow_me]}
  - {name: alpha comes, mission: gestures.xml, stubs: {<<: *modes, WatchGesture: {set: {gesture: alpha}}}, visits: [goto_user]}
  - {name: a recorded gesture has no mission yet, mission: gestures.xml, stubs: {<<: *modes, WatchGesture: {set: {gesture: tick}}}, visits: [Say]}
