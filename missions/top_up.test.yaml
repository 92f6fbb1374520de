tests:
  - name: it needs far less than a full battery, and does not leave its dock
    mission: top_up.xml
    stubs: {ReadBattery: {set: {charging: true, charge: 0.15}}}
    status: SUCCESS
    never: [GoTo]
