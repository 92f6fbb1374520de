<root BTCPP_format="4">
  <BehaviorTree ID="sample">
    <Sequence>
      <Script code="visited := ''"/>
      <BeginSearch/>
      <LoopString queue="a;b;c" value="{step}">
        <Sequence>
          <Script code="visited = visited .. step"/>
          <Report key="{step}" value="{@run}"/>
          <Sleep msec="4000"/>
        </Sequence>
      </LoopString>
      <Report key="visited" value="{visited}"/>
      <PickPlace place="{place}"/>
      <Report key="place" value="{place}"/>
    </Sequence>
  </BehaviorTree>
</root>
