<?xml version="1.0" encoding="UTF-8"?>
<!-- Explores the whole map, and reports every cylinder, ring, portrait and floor marker with its colour and position. -->
<root BTCPP_format="4" main_tree_to_execute="survey">
  <include path="subtrees/explore.xml"/>

  <BehaviorTree ID="survey">
    <Parallel name="watch while exploring" success_count="1">
      <WatchObjects/>
      <Sequence>
        <TiltCamera degrees="0"/>
        <Turn name="localisation turn" degrees="360"/>
        <BeginSearch plan="fixed" spacing="{spacing}"/>
        <ForceSuccess>
          <SubTree ID="explore" search="{search}"/>
        </ForceSuccess>
        <ReportObjects/>
      </Sequence>
    </Parallel>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="survey">
      <input_port name="spacing" type="number" default="1.2">Metres between viewpoints.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
