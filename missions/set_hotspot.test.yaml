tests:
  - name: it names the spot and reports the room
    mission: set_hotspot.xml
    stubs: {WhereAmI: SUCCESS, SetHotspot: SUCCESS, RoomAt: {set: {room: hall}}}
    visits: [SetHotspot]
    result: {room: hall}
