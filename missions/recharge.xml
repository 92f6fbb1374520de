<?xml version="1.0" encoding="UTF-8"?>
<!--
  Drives to the hotspot "dock" and charges. If it cannot dock, or the power keeps failing, it raises an alert, calls
  for help and fails. After an interruption it docks again.
-->
<root BTCPP_format="4" main_tree_to_execute="recharge">
  <BehaviorTree ID="recharge">
    <RestartOnResume>
      <Fallback>
        <RetryUntilSuccessful name="three times" num_attempts="3">
          <Sequence>
            <ReadBattery charging="{charging}"/>
            <Sequence name="dock" _skipIf="charging">
              <FindPlace called="dock" goal="{dock}"/>
              <GoTo goal="{dock}" tolerance="0.8"/>
              <Dock at="{dock}"/>
            </Sequence>
            <ReactiveSequence name="charge">
              <ReadBattery charge="{charge}" charging="{charging}"/>
              <ScriptCondition name="it has power" code="charging"/>
              <Sleep name="until it is full enough" msec="21600000" _successIf="charge >= until" _while="charge &lt; until"/>
            </ReactiveSequence>
            <ScriptCondition code="charge >= until"/>
          </Sequence>
        </RetryUntilSuccessful>
        <Sequence name="call for help">
          <Report key="alert" value="the robot cannot charge; put it on its dock"/>
          <ForceSuccess>
            <Say text="My battery is low and I cannot charge. Please put me on my dock."/>
          </ForceSuccess>
          <GiveUp reason="the robot cannot charge"/>
        </Sequence>
      </Fallback>
    </RestartOnResume>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="recharge">
      <input_port name="until" type="number" default="0.9">The charge to reach, from 0 to 1.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
