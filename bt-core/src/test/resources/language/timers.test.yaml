tests:
  - name: Sleep ends when its time has passed, and not before
    xml: <root BTCPP_format="4"><BehaviorTree><Sleep msec="2000"/></BehaviorTree></root>
    ticks: ["-> RUNNING", wait 1999ms, "-> RUNNING", wait 1ms, "-> SUCCESS", "-> RUNNING"]
  - name: Timeout halts a child that runs too long, and starts afresh
    xml: <root BTCPP_format="4"><BehaviorTree><Timeout msec="1000"><A/></Timeout></BehaviorTree></root>
    stubs: {A: RUNNING}
    ticks: ["A=RUNNING -> RUNNING", wait 1s, "A=halted -> FAILURE", "A=RUNNING -> RUNNING", "A=RUNNING -> RUNNING"]
  - name: Timeout passes on a result that comes in time
    xml: <root BTCPP_format="4"><BehaviorTree><Timeout msec="1000"><A/></Timeout></BehaviorTree></root>
    stubs: {A: [RUNNING, SUCCESS]}
    ticks: ["A=RUNNING -> RUNNING", wait 900ms, "A=SUCCESS -> SUCCESS", "A=RUNNING -> RUNNING", wait 900ms, "A=SUCCESS -> SUCCESS"]
  - name: Delay waits again after a halt
    xml: <root BTCPP_format="4"><BehaviorTree><Delay delay_msec="500"><A/></Delay></BehaviorTree></root>
    stubs: {A: RUNNING}
    ticks: ["-> RUNNING", wait 500ms, "A=RUNNING -> RUNNING", halt A=halted, "-> RUNNING"]
  - name: an hour's sleep takes no real time
    xml: <root BTCPP_format="4"><BehaviorTree><Sleep msec="3600000"/></BehaviorTree></root>
    status: SUCCESS
