tests:
  - name: it skips what it cannot reach, and returns
    mission: roundtrip.xml
    stubs: {WhereAmI: SUCCESS, ListPlaces: {set: {names: [hall, attic, cellar]}}, FindPlace: SUCCESS, GoTo: [SUCCESS, FAILURE, FAILURE], return: SUCCESS}
    status: SUCCESS
    visits: [return]
    result: {missed: "attic;cellar"}
