<?xml version="1.0" encoding="UTF-8"?>
<!--
  Looks at a target, and speaks to it unless it is plainly a thing. Succeeds with an outcome if it is a person.
  Whatever could be one but gives no sign is photographed and listed for the carer, and the search goes on.
-->
<root BTCPP_format="4">
  <include path="check_wellbeing.xml"/>

  <BehaviorTree ID="look_and_ask">
    <Sequence>
      <Script code="looks := 'hidden'"/>
      <ForceSuccess>
        <Examine target="{target}" looks="{looks}"/>
      </ForceSuccess>
      <IfThenElse>
        <ScriptCondition name="only a thing" code="looks == 'thing'"/>
        <ForceFailure>
          <Dismiss target="{target}"/>
        </ForceFailure>
        <Sequence name="speak to it">
          <ForceSuccess>
            <TakePhoto photo="{photo}"/>
          </ForceSuccess>
          <SubTree ID="check_wellbeing" state="{state}" heard="{heard}"/>
          <IfThenElse>
            <ScriptCondition name="a person" code="looks == 'person' || heard"/>
            <Script code="outcome := state"/>
            <ForceFailure>
              <Sequence name="list it as a suspect">
                <Script code="why := looks == 'hidden' ? 'could not be seen from any reachable spot' : 'could be a person, but gave no answer'"/>
                <Dismiss target="{target}" suspect="{why}" photo="{photo}"/>
              </Sequence>
            </ForceFailure>
          </IfThenElse>
        </Sequence>
      </IfThenElse>
    </Sequence>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="look_and_ask">
      <input_port name="search" type="search">The search.</input_port>
      <input_port name="target" type="target">What to look at.</input_port>
      <output_port name="photo" type="text">The photo that was taken.</output_port>
      <output_port name="outcome" type="text">ok, needs_help or unresponsive.</output_port>
    </SubTree>
  </TreeNodesModel>
</root>
