<?xml version="1.0" encoding="UTF-8"?>
<!-- Waits for a gesture with a green marker, and runs the mission that it stands for. A scribble is ignored. -->
<root BTCPP_format="4" main_tree_to_execute="gestures">
  <include path="follow_me.xml"/>
  <include path="goto_user.xml"/>
  <include path="recharge.xml"/>
  <include path="roundtrip.xml"/>

  <BehaviorTree ID="gestures">
    <Sequence>
      <TiltCamera degrees="15"/>
      <RetryUntilSuccessful name="until it is no scribble" num_attempts="-1">
        <Sequence>
          <WatchGesture gesture="{gesture}"/>
          <ScriptCondition code="gesture != 'scribble'"/>
        </Sequence>
      </RetryUntilSuccessful>
      <Report key="gesture" value="{gesture}"/>
      <Switch4 variable="{gesture}" case_1="circle" case_2="z" case_3="w" case_4="alpha">
        <SubTree ID="roundtrip"/>
        <SubTree ID="recharge"/>
        <SubTree ID="follow_me"/>
        <SubTree ID="goto_user"/>
        <Say text="I know that gesture, but not what to do."/>
      </Switch4>
    </Sequence>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="gestures"/>
  </TreeNodesModel>
</root>
