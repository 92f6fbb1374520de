<?xml version="1.0" encoding="UTF-8"?>
<!--
  Looks at a target, and speaks to it unless it is plainly a thing. Succeeds with an outcome if it is the wanted
  person, or anyone who is not all right. Whatever could be a person but gives no sign is photographed and listed for
  the carer, and the search goes on.
-->
<root BTCPP_format="4">
  <include path="check_wellbeing.xml"/>
  <include path="confirm_name.xml"/>
  <include path="find_speaker.xml"/>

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
            <Sequence>
              <Report name="raise the alarm at once" key="outcome" value="{state}" _skipIf="state == 'ok'" _onSuccess="outcome := state"/>
              <ForceSuccess _skipIf="looks == 'person'">
                <SubTree ID="find_speaker" search="{search}" target="{target}" photo="{photo}"/>
              </ForceSuccess>
              <Sequence name="is it the wanted person?" _skipIf="wanted == '' || state != 'ok'">
                <SubTree ID="confirm_name" search="{search}" target="{target}" wanted="{wanted}" who="{who}" state="{state}"/>
                <ScriptCondition code="who == wanted || state != 'ok'"/>
              </Sequence>
              <Script code="outcome := state"/>
            </Sequence>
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
      <inout_port name="target" type="target">What to look at.</inout_port>
      <input_port name="wanted" type="text" default="">Whom to look for. Empty is anyone.</input_port>
      <output_port name="photo" type="text">The photo that was taken.</output_port>
      <output_port name="outcome" type="text">ok, needs_help or unresponsive.</output_port>
    </SubTree>
  </TreeNodesModel>
</root>
