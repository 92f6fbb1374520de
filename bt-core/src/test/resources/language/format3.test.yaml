tests:
  - name: SequenceStar keeps its place after a failure but not after a halt
    xml: <root BTCPP_format="3"><BehaviorTree><SequenceStar><A/><B/></SequenceStar></BehaviorTree></root>
    stubs: {A: SUCCESS, B: [FAILURE, RUNNING]}
    ticks: ["A=SUCCESS B=FAILURE -> FAILURE", "B=RUNNING -> RUNNING", halt B=halted, "A=SUCCESS B=FAILURE -> FAILURE"]
  - name: retries happen within one tick, in either spelling
    xml: <root><BehaviorTree><RetryUntilSuccesful num_attempts="3"><A/></RetryUntilSuccesful></BehaviorTree></root>
    stubs: {A: FAILURE}
    ticks: ["A=FAILURE A=FAILURE A=FAILURE -> FAILURE"]
  - name: an endless loop of instant children gives the tick back
    xml: <root BTCPP_format="3"><BehaviorTree><Repeat num_cycles="-1"><AlwaysSuccess/></Repeat></BehaviorTree></root>
    ticks: ["-> RUNNING"]
  - name: Parallel counts from its first child on each tick
    xml: <root BTCPP_format="3"><BehaviorTree><Parallel success_threshold="2"><A/><B/><C/></Parallel></BehaviorTree></root>
    stubs: {A: [RUNNING, SUCCESS], B: RUNNING, C: SUCCESS}
    ticks: ["A=RUNNING B=RUNNING C=SUCCESS -> RUNNING", "A=SUCCESS B=RUNNING B=halted -> SUCCESS"]
  - name: BlackboardCheck halts its child on a mismatch
    xml: |
      <root BTCPP_format="3"><BehaviorTree>
        <BlackboardCheckInt value_A="{n}" value_B="2" return_on_mismatch="SUCCESS"><A/></BlackboardCheckInt>
      </BehaviorTree></root>
    blackboard: {n: 2}
    stubs: {A: RUNNING}
    ticks: ["A=RUNNING -> RUNNING", set n=3, "A=halted -> SUCCESS"]
  - name: the four ways of connecting a subtree
    xml: |
      <root main_tree_to_execute="Main">
        <BehaviorTree ID="Main"><Sequence>
          <SubTree ID="Copy" from="source" to="bare"/>
          <SubTreePlus ID="Copy" from="source" to="{plus}"/>
          <SubTreePlus ID="Copy" __autoremap="true" to="{auto}"/>
          <SubTree ID="Copy" __shared_blackboard="true"/>
        </Sequence></BehaviorTree>
        <BehaviorTree ID="Copy"><SetBlackboard output_key="to" value="{from}"/></BehaviorTree>
      </root>
    blackboard: {source: remapped, from: inherited}
    expect: {bare: remapped, plus: source, auto: inherited, to: inherited}
