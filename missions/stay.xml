<?xml version="1.0" encoding="UTF-8"?>
<!--
  Goes back to someone who needs help and keeps them company until the incident is closed, or the battery is nearly low. If no
  person deals with an incident, it stays for half an hour. It says that someone is on the way only once they have said so
  themselves, and then at once. It never leaves without a word. find_person leaves this as its follow-up.
-->
<root BTCPP_format="4" main_tree_to_execute="stay">
  <BehaviorTree ID="stay">
    <Parallel success_count="1">
      <ShineLamp when="dark"/>
      <Sequence>
        <ForceSuccess>
          <GoTo goal="{goal}" tolerance="1"/>
        </ForceSuccess>
        <Script code="rounds := 0; charge := 1.0"/>
        <ForceSuccess>
          <KeepRunningUntilFailure name="keep them company">
            <Sequence>
              <ScriptCondition name="it is not over" code="@incident_state != 'closed' &amp;&amp; (@incident_state != '' || rounds &lt; 15)"/>
              <Script code="told := @on_the_way; words := 'I am here with you. ' .. (told == '' ? 'I am trying to reach someone.' : told .. ' is on the way.')"/>
              <ForceSuccess>
                <Say text="{words}"/>
              </ForceSuccess>
              <ForceSuccess>
                <ReadBattery charge="{charge}"/>
              </ForceSuccess>
              <ScriptCondition name="there is charge to spare" code="charge &gt; least_charge"/>
              <ForceSuccess>
                <Sleep name="until there is news" msec="120000" _while="@on_the_way == told &amp;&amp; @incident_state != 'closed'"/>
              </ForceSuccess>
              <Script code="rounds = rounds &lt; 15 ? rounds + 1 : rounds"/>
            </Sequence>
          </KeepRunningUntilFailure>
        </ForceSuccess>
        <Script code="farewell := charge &gt; least_charge ? 'I am going back to my dock now.' : 'I must go and charge my battery. The alarm is still on.'"/>
        <ForceSuccess>
          <Say name="take leave" text="{farewell}"/>
        </ForceSuccess>
        <FollowUp name="back to the dock" mission="go_home"/>
      </Sequence>
    </Parallel>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="stay">
      <input_port name="goal" type="pose">Where to stand.</input_port>
      <input_port name="least_charge" type="number" default="0.32">It leaves at this charge, just before the battery counts as low.</input_port>
      <input_port name="on_the_way" type="text" default="">Who has said that they are coming. The database keeps it up to date.</input_port>
      <input_port name="incident_state" type="text" default="">open, taken or closed. The database keeps it up to date.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
