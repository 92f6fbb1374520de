<?xml version="1.0" encoding="UTF-8"?>
<!-- Asks each name that a face was taken for in turn, and then the wanted one, until the person agrees or calls for help. -->
<root BTCPP_format="4">
  <include path="check_wellbeing.xml"/>

  <BehaviorTree ID="confirm_name">
    <Sequence>
      <Script code="who := ''"/>
      <ListNames target="{target}" wanted="{wanted}" names="{names}"/>
      <ForceSuccess>
        <LoopString queue="{names}" value="{candidate}">
          <Sequence name="one name">
            <Script code="question := 'Are you ' .. candidate .. '?'"/>
            <SubTree ID="ask_twice" name="are you?" question="{question}" again="{question}" fine_means="unclear" answer="{reply}"/>
            <Script name="agreed" code="who = candidate" _skipIf="reply != 'yes'"/>
            <Script name="called for help" code="state = 'needs_help'" _skipIf="reply != 'help'"/>
            <ScriptCondition name="try the next" code="reply != 'yes' &amp;&amp; reply != 'help'"/>
          </Sequence>
        </LoopString>
      </ForceSuccess>
      <ConfirmName target="{target}" who="{who}"/>
    </Sequence>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="confirm_name">
      <input_port name="search" type="search">The search.</input_port>
      <input_port name="target" type="target">The person.</input_port>
      <input_port name="wanted" type="text">The name that is being looked for.</input_port>
      <output_port name="who" type="text">The name that they agreed to, or empty.</output_port>
      <inout_port name="state" type="text">Becomes needs_help if they call for help.</inout_port>
    </SubTree>
  </TreeNodesModel>
</root>
