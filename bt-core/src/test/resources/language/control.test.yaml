tests:
  - name: a reactive fallback starts the new action before it halts the old one
    xml: <root BTCPP_format="4"><BehaviorTree><ReactiveFallback><A/><B/></ReactiveFallback></BehaviorTree></root>
    stubs: {A: [FAILURE, RUNNING], B: RUNNING}
    ticks: ["A=FAILURE B=RUNNING -> RUNNING", "A=RUNNING B=halted -> RUNNING"]
  - name: a sequence of skipped children is skipped
    xml: <root BTCPP_format="4"><BehaviorTree><Sequence><A _skipIf="true"/><A _while="false"/></Sequence></BehaviorTree></root>
    stubs: {A: SUCCESS}
    ticks: ["-> SKIPPED"]
  - name: _while halts a running node and runs _onHalted
    xml: <root BTCPP_format="4"><BehaviorTree><A _while="go" _onHalted="halts += 1" _post="halts += 10"/></BehaviorTree></root>
    blackboard: {go: true, halts: 0}
    stubs: {A: RUNNING}
    ticks: ["A=RUNNING -> RUNNING", set go=false, "A=halted -> SKIPPED"]
    expect: {halts: 1}
  - name: Parallel halts the rest once enough have succeeded
    xml: <root BTCPP_format="4"><BehaviorTree><Parallel success_count="1"><A/><B/></Parallel></BehaviorTree></root>
    stubs: {A: RUNNING, B: [RUNNING, SUCCESS]}
    ticks: ["A=RUNNING B=RUNNING -> RUNNING", "A=RUNNING B=SUCCESS A=halted -> SUCCESS"]
  - name: TryCatch cleans up on a halt when asked to
    xml: <root BTCPP_format="4"><BehaviorTree><TryCatch catch_on_halt="true"><A/><Clean/></TryCatch></BehaviorTree></root>
    stubs: {A: RUNNING, Clean: RUNNING}
    ticks: ["A=RUNNING -> RUNNING", halt A=halted Clean=RUNNING Clean=halted]
  - name: Switch compares numbers by value and halts the old branch first
    xml: <root BTCPP_format="4"><BehaviorTree><Switch2 variable="{v}" case_1="1.0" case_2="two"><A/><B/><C/></Switch2></BehaviorTree></root>
    blackboard: {v: 1}
    stubs: {A: RUNNING, B: SUCCESS, C: FAILURE}
    ticks: ["A=RUNNING -> RUNNING", set v=two, "A=halted B=SUCCESS -> SUCCESS", set v=3, "C=FAILURE -> FAILURE"]
  - name: a loop walks a list from the blackboard
    xml: <root BTCPP_format="4"><BehaviorTree><LoopString queue="{rooms}" value="{room}"><Script code="seen += room"/></LoopString></BehaviorTree></root>
    blackboard: {rooms: [hall, bath], seen: ""}
    status: SUCCESS
    expect: {seen: hallbath}
  - name: WaitValueUpdate waits for a write
    xml: <root BTCPP_format="4"><BehaviorTree><WaitValueUpdate entry="{v}"><A/></WaitValueUpdate></BehaviorTree></root>
    stubs: {A: SUCCESS}
    ticks: ["-> RUNNING", set v=1, "A=SUCCESS -> SUCCESS", "-> RUNNING"]
  - name: an unset entry selects the default case
    xml: |
      <root BTCPP_format="4"><BehaviorTree><Sequence>
        <UnsetBlackboard key="v"/>
        <Control ID="Switch2" variable="{v}" case_1="1" case_2="2"><A/><A/><Action ID="B"/></Control>
      </Sequence></BehaviorTree></root>
    blackboard: {v: 1}
    stubs: {A: SUCCESS, B: SUCCESS}
    ticks: ["B=SUCCESS -> SUCCESS"]
  - name: a literal takes the type of whatever reads it, and models give defaults
    xml: |
      <root BTCPP_format="4">
        <BehaviorTree ID="Main"><SubTree ID="Part" code="007" sum="{=}"/></BehaviorTree>
        <BehaviorTree ID="Part"><Sequence>
          <Script code="sum := code + step; @spelled := 'no. ' .. code"/>
          <Repeat num_cycles="{code}"><Script code="sum += 1"/></Repeat>
        </Sequence></BehaviorTree>
        <TreeNodesModel><SubTree ID="Part">
          <input_port name="code"/><input_port name="step" default="10"/><output_port name="sum"/>
        </SubTree></TreeNodesModel>
      </root>
    expect: {sum: 24, spelled: no. 007}
  - name: a stub sets its ports, by name before type
    xml: |
      <root BTCPP_format="4"><BehaviorTree><Sequence>
        <Listen name="first" answer="{a}"/><Listen answer="{b}"/><Report key="both" value="{a}"/><Listen name="unused" _skipIf="true"/>
      </Sequence></BehaviorTree></root>
    stubs: {first: {set: {answer: yes}}, Listen: [RUNNING, {status: SUCCESS, set: {answer: no}}]}
    status: SUCCESS
    visits: [first, Listen, Report]
    never: [unused]
    expect: {a: yes, b: no}
    result: {both: yes}
