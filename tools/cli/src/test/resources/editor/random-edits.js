// Makes random edits of the open file, and gives what is wrong with any of them. Each is also made on a plain copy of the tree.

const [seed, count, done] = arguments;
Promise.all(['main', 'edits', 'xml', 'catalog'].map(name => import(`/edit/${name}.js`))).then(([{desk}, edits, {descendantsOf, isWithin}, {treeOf}]) => {
  const random = d3.randomLcg(seed);
  const pick = list => list[Math.floor(random() * list.length)];
  const plain = (tag, attributes = {}, children = []) => ({tag, attributes, children});
  const faults = [];
  let made = 0;

  function copy(element, twins) {
    twins.set(element, plain(element.tag, Object.fromEntries(element.attributes.map(({name, value}) => [name, value])), element.children.map(child => copy(child, twins))));
    return twins.get(element);
  }

  for (let step = 0; step < count && !desk.shown.xml.broken; step++) {
    const {xml} = desk.shown;
    const nodes = xml.elements.filter(element => treeOf(element.parent));
    if (nodes.length < 2) break;
    const twins = new Map();
    const expected = copy(xml.root, twins);
    const [node, target, where] = [pick(nodes), pick(nodes), pick(['before', 'after', 'inside'])];
    const replace = (element, by) => twins.get(element.parent).children.splice(twins.get(element.parent).children.indexOf(twins.get(element)), 1, ...by);
    const put = added => where === 'inside' ? twins.get(target).children.push(added) : replace(target, where === 'before' ? [added, twins.get(target)] : [twins.get(target), added]);
    const [name, value] = [pick([...node.attributes.map(each => each.name), 'note']), pick([null, '', 'a < b && "c" \'d\'', 'two\nlines', '{key}', '$& é'])];
    const tree = treeOf(node);
    // Each gives the edit, and the parts of the text whose lines it may touch.
    const kinds = {
      insert: () => { put(plain('Say', {text: '<hi>'})); return [edits.insert(xml, target, where, edits.tagFor(xml, 'Say', {text: '<hi>'})), [target]]; },
      paste: () => { put(copy(node, new Map())); return [edits.insert(xml, target, where, edits.copyOf(xml, node)), [target]]; },
      remove: () => { replace(node, []); return [edits.remove(xml, node), [node]]; },
      wrap: () => { replace(node, [plain('Inverter', {}, [twins.get(node)])]); return [edits.wrap(xml, node, '<Inverter/>'), [node]]; },
      unwrap: () => node.children.length && (replace(node, twins.get(node).children), [edits.unwrap(xml, node), [node]]),
      move: () => !isWithin(target, node) && (replace(node, []), put(twins.get(node)), [edits.move(xml, node, target, where), [node, target]]),
      set() {
        if (value === null) delete twins.get(node).attributes[name];
        else twins.get(node).attributes[name] = value;
        return [edits.setAttribute(xml, node, name, value), [{start: node.start, end: node.openEnd}]];
      },
      extract() {
        replace(node, [plain('SubTree', {ID: `t${step}`, __shared_blackboard: 'true'})]);
        replace(tree, [twins.get(tree), plain('BehaviorTree', {ID: `t${step}`}, [twins.get(node)])]);
        const edit = edits.extract(xml, node, tree, `t${step}`, true);
        if (edit.changes.length > 2) expected.attributes.main_tree_to_execute = twins.get(tree).attributes.ID;
        return [edit, [node, {start: tree.end, end: tree.end}, {start: xml.root.start, end: xml.root.openEnd}]];
      },
    };
    const kind = pick(Object.keys(kinds));
    const [edit, own] = kinds[kind]() || [];
    if (!edit || descendantsOf(xml.root).length > 3000) continue;
    desk.apply(edit);
    made++;
    const after = desk.shown.xml;
    const complain = what => faults.push(`${what} after ${kind} ${where} in step ${step}: ${JSON.stringify(edit)}`);
    if (after.broken || JSON.stringify(copy(after.root, new Map())) !== JSON.stringify(expected)) complain('another tree');
    if (!after.elements.some(element => element.start === edit.select)) complain('nothing is selected');
    const commentsOf = (text, but) => text.comments.filter(each => !but || each.start < but.start || each.start > but.end).map(each => text.text.slice(each.start, each.end).replace(/\s/g, ''));
    if (commentsOf(xml, kind === 'remove' && node).some(comment => !commentsOf(after).includes(comment))) complain('a comment is lost');
    const spans = [...own, ...kind === 'move' ? xml.comments.filter(each => edits.copyOf(xml, node).includes(xml.text.slice(each.start, each.end).split('\n')[0])) : []];
    const lines = after.text.split('\n');
    let [offset, at] = [0, 0];
    for (const line of xml.text.split('\n')) {
      const touched = spans.some(span => span.start <= offset + line.length && span.end >= offset);
      if (!touched && !(at = lines.indexOf(line, at) + 1)) complain(`the line '${line}' is changed`);
      offset += line.length + 1;
    }
  }
  done({made, faults: faults.slice(0, 3)});
}).catch(error => done({made: 0, faults: [error.stack]}));
