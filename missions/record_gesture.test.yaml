tests:
  - name: it reports the path
    mission: record_gesture.xml
    stubs: {TiltCamera: SUCCESS, WatchGesture: {set: {gesture: scribble, path: [{x: 1, y: 2}]}}}
    result: {looks_like: scribble, path: [{x: 1, y: 2}]}
