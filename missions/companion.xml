<?xml version="1.0" encoding="UTF-8"?>
<!--
  The idle mission. A press selects a mode, and any press ends it: front follows, left makes a round, right guides, and
  rear comes to the user, or after a push carries on in that direction. It never ends.
-->
<root BTCPP_format="4" main_tree_to_execute="companion">
  <include path="follow_me.xml"/>
  <include path="goto_user.xml"/>
  <include path="guide.xml"/>
  <include path="roundtrip.xml"/>

  <BehaviorTree ID="companion">
    <Repeat name="for ever" num_cycles="-1">
      <RestartOnResume>
        <Sequence>
          <Parallel name="idle" success_count="1">
            <WatchPush pushed="{pushed}" direction="{direction}"/>
            <WaitForBumper name="choose a mode" side="{side}"/>
          </Parallel>
          <Script code="mode := side == 'rear' &amp;&amp; pushed ? 'pushed' : side"/>
          <ForceSuccess>
            <Parallel name="until it is done or touched" success_count="1">
              <WaitForBumper name="end the mode"/>
              <Switch4 variable="{mode}" case_1="front" case_2="left" case_3="right" case_4="pushed">
                <Sequence name="follow">
                  <Say text="I will follow you."/>
                  <SubTree ID="follow_me"/>
                </Sequence>
                <Sequence name="round">
                  <Say text="I will make a round."/>
                  <SubTree ID="roundtrip"/>
                </Sequence>
                <Sequence name="lead">
                  <Say text="I will show you the way."/>
                  <SubTree ID="guide" room="{guide_to}"/>
                </Sequence>
                <Sequence name="carry on">
                  <Say text="This way, then."/>
                  <PickGoalAhead direction="{direction}" goal="{ahead}"/>
                  <GoTo goal="{ahead}" tolerance="0.5"/>
                </Sequence>
                <Sequence name="come">
                  <Say text="I am coming."/>
                  <SubTree ID="goto_user"/>
                </Sequence>
              </Switch4>
            </Parallel>
          </ForceSuccess>
          <ForceSuccess>
            <Say text="I am ready."/>
          </ForceSuccess>
        </Sequence>
      </RestartOnResume>
    </Repeat>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="companion">
      <input_port name="guide_to" type="text" default="kitchen">Where the right bumper leads to.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
