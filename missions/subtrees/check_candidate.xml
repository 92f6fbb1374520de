<?xml version="1.0" encoding="UTF-8"?>
<!-- Goes to the likeliest face or obstacle of a search. Succeeds if it is a person, and otherwise dismisses it. -->
<root BTCPP_format="4">
  <BehaviorTree ID="check_candidate">
    <Sequence>
      <Fallback>
        <PickFace target="{target}"/>
        <PickObstacle target="{target}"/>
      </Fallback>
      <Fallback>
        <Sequence>
          <ForceSuccess>
            <Approach target="{target}" distance="1.2"/>
          </ForceSuccess>
          <Examine target="{target}" looks="{looks}"/>
          <ScriptCondition name="it is a person" code="looks == 'person'"/>
          <LocatePerson target="{target}" taller_than="{taller_than}" person="{person}"/>
        </Sequence>
        <ForceFailure>
          <Dismiss target="{target}"/>
        </ForceFailure>
      </Fallback>
    </Sequence>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="check_candidate">
      <input_port name="search" type="search">The search.</input_port>
      <input_port name="taller_than" type="number" default="0">Metres that the person must exceed.</input_port>
      <output_port name="person" type="pose">Where the person is.</output_port>
    </SubTree>
  </TreeNodesModel>
</root>
