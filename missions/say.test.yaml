tests:
  - name: says the text and reports it
    mission: say.xml
    blackboard: {text: Good morning}
    stubs: {Say: [RUNNING, SUCCESS]}
    status: SUCCESS
    result: {said: Good morning}
  - name: reports nothing that it did not say
    mission: say.xml
    blackboard: {text: Good morning}
    stubs: {Say: FAILURE}
    status: FAILURE
    never: [Report]
