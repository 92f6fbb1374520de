tests:
  - name: RecoveryNode recovers and retries as often as allowed
    xml: <root BTCPP_format="4"><BehaviorTree><RecoveryNode number_of_retries="2"><A/><Fix/></RecoveryNode></BehaviorTree></root>
    stubs: {A: FAILURE, Fix: [RUNNING, SUCCESS, SUCCESS]}
    ticks: ["A=FAILURE Fix=RUNNING -> RUNNING", "Fix=SUCCESS A=FAILURE Fix=SUCCESS A=FAILURE -> FAILURE"]
  - name: RecoveryNode fails when the recovery does
    xml: <root BTCPP_format="4"><BehaviorTree><RecoveryNode number_of_retries="5"><A/><Fix/></RecoveryNode></BehaviorTree></root>
    stubs: {A: FAILURE, Fix: FAILURE}
    ticks: ["A=FAILURE Fix=FAILURE -> FAILURE"]
  - name: a pipeline replans at its rate while it follows
    xml: |
      <root BTCPP_format="4"><BehaviorTree>
        <PipelineSequence><RateController hz="1"><Plan/></RateController><Follow/></PipelineSequence>
      </BehaviorTree></root>
    stubs: {Plan: [SUCCESS, RUNNING], Follow: [RUNNING, RUNNING, SUCCESS]}
    ticks:
      - "Plan=SUCCESS Follow=RUNNING -> RUNNING"
      - "Follow=RUNNING -> RUNNING"
      - wait 1s
      - "Plan=RUNNING Follow=SUCCESS Plan=halted -> SUCCESS"
  - name: RoundRobin moves on after a success and wraps when told to
    xml: <root BTCPP_format="4"><BehaviorTree><RoundRobin wrap_around="true"><A/><B/></RoundRobin></BehaviorTree></root>
    stubs: {A: [SUCCESS, FAILURE], B: [SUCCESS, FAILURE]}
    ticks: ["A=SUCCESS -> SUCCESS", "B=SUCCESS -> SUCCESS", "A=FAILURE B=FAILURE -> FAILURE"]
  - name: RoundRobin without wrapping fails after its last child
    xml: <root BTCPP_format="4"><BehaviorTree><RoundRobin><A/><B/></RoundRobin></BehaviorTree></root>
    stubs: {A: SUCCESS, B: SUCCESS}
    ticks: ["A=SUCCESS -> SUCCESS", "B=SUCCESS -> FAILURE", "A=SUCCESS -> SUCCESS"]
