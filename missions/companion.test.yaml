quiet: &quiet
  WatchPush: {status: RUNNING, set: {pushed: false}}
  end the mode: RUNNING
  Say: SUCCESS
  follow_me: SUCCESS
  roundtrip: RUNNING
  guide: FAILURE
  goto_user: SUCCESS
tests:
  - name: each side selects its mode, and it is ready again afterwards
    mission: companion.xml
    stubs: {<<: *quiet, choose a mode: [{set: {side: front}}, {set: {side: right}}, {set: {side: rear}}]}
    ticks:
      - "WatchPush=RUNNING choose a mode=SUCCESS WatchPush=halted end the mode=RUNNING Say=SUCCESS follow_me=SUCCESS end the mode=halted Say=SUCCESS -> RUNNING"
      - "WatchPush=RUNNING choose a mode=SUCCESS WatchPush=halted end the mode=RUNNING Say=SUCCESS guide=FAILURE end the mode=halted Say=SUCCESS -> RUNNING"
      - "WatchPush=RUNNING choose a mode=SUCCESS WatchPush=halted end the mode=RUNNING Say=SUCCESS goto_user=SUCCESS end the mode=halted Say=SUCCESS -> RUNNING"
  - name: a press ends a mode
    mission: companion.xml
    stubs: {<<: *quiet, choose a mode: [{set: {side: left}}, RUNNING], end the mode: [RUNNING, SUCCESS]}
    ticks:
      - "WatchPush=RUNNING choose a mode=SUCCESS WatchPush=halted end the mode=RUNNING Say=SUCCESS roundtrip=RUNNING -> RUNNING"
      - "end the mode=SUCCESS roundtrip=halted Say=SUCCESS WatchPush=RUNNING choose a mode=RUNNING -> RUNNING"
  - name: after a push, the rear bumper means carry on
    mission: companion.xml
    stubs: {<<: *quiet, WatchPush: {status: RUNNING, set: {pushed: true}}, choose a mode: {set: {side: rear}}, PickGoalAhead: SUCCESS, GoTo: RUNNING}
    ticks:
      - "WatchPush=RUNNING choose a mode=SUCCESS WatchPush=halted end the mode=RUNNING Say=SUCCESS PickGoalAhead=SUCCESS GoTo=RUNNING -> RUNNING"
