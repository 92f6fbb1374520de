<?xml version="1.0" encoding="UTF-8"?>
<!-- An answer came, but the target does not look like a person. If someone who does is within earshot, they become the target. -->
<root BTCPP_format="4">
  <BehaviorTree ID="find_speaker">
    <Timeout msec="60000">
      <Sequence>
        <Turn degrees="360"/>
        <RetryUntilSuccessful num_attempts="3">
          <Sequence>
            <PickNearby besides="{target}" target="{other}"/>
            <ForceSuccess>
              <Approach target="{other}"/>
            </ForceSuccess>
            <Examine target="{other}" looks="{looks}"/>
            <Fallback>
              <ScriptCondition name="that is a person" code="looks == 'person'"/>
              <ForceFailure>
                <Dismiss target="{other}" suspect="could be the person who answered"/>
              </ForceFailure>
            </Fallback>
          </Sequence>
        </RetryUntilSuccessful>
        <Dismiss name="list the first target" target="{target}" suspect="was spoken to, but someone else answered" photo="{photo}"/>
        <SetBlackboard output_key="target" value="{other}"/>
        <TakePhoto photo="{photo}"/>
      </Sequence>
    </Timeout>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="find_speaker">
      <input_port name="search" type="search">The search.</input_port>
      <inout_port name="target" type="target">What was spoken to, and afterwards who answered.</inout_port>
      <inout_port name="photo" type="text">A photo of the target.</inout_port>
    </SubTree>
  </TreeNodesModel>
</root>
