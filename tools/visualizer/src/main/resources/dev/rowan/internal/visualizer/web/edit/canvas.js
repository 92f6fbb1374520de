// The tree beside the text: selecting, folding, walking with the keys, and dragging.

import {byId, setText} from '../dom.js';
import {treeDrawing} from '../drawing.js';
import {fill, notify} from './ask.js';
import {isCall, idOf, treeOf} from './catalog.js';
import {outlineOf} from './outline.js';
import {valueOf} from './xml.js';

const DRAG_PIXELS = 6;

export function treeCanvas(desk, actions, {onAdd, onOpen}) {
  const folds = new Map();
  const drawing = treeDrawing({redraw: desk.redraw, onFold: node => fold(node, !node.folded), onPress});
  // `wanted` is the address of the node that was chosen last, since a subtree's element may be in view many times.
  let nodes = [], laidFor = '', foldCount = 0, wanted = null, revealing = null, current = null, followed = null, drop = null;

  function fold(node, folded) {
    folds.set(node.key, folded);
    foldCount++;
    desk.redraw();
  }

  function choose(node) {
    wanted = node.address;
    desk.select(node.file, node.element.start);
  }

  function isFolded(node) {
    if (revealing?.startsWith(`${node.address}\n`)) folds.set(node.key, false);
    return folds.get(node.key) ?? node.kind === 'subtree';
  }

  function mainTree() {
    const {trees} = desk.catalog;
    const named = desk.mission.xml.root && valueOf(desk.mission.xml.root, 'main_tree_to_execute');
    return trees.get(named) ?? trees.get(desk.checked.main) ?? trees.values().next().value;
  }

  function lay() {
    const tree = desk.catalog.trees.get(desk.tree) ?? mainTree();
    desk.tree = tree?.id;
    const key = [desk.revision, desk.tree, foldCount].join();
    if (key === laidFor) return;
    laidFor = key;
    nodes = tree ? outlineOf(desk.catalog, tree, isFolded) : [];
    drawing.clear();
    if (tree) drawing.lay(nodes);
  }

  function shownAs(element) {
    const all = nodes.filter(node => node.element === element);
    const calls = address => address?.slice(0, address.lastIndexOf('\n') + 1);
    return all.find(node => node.address === wanted) ?? all.find(node => calls(node.address) === calls(current?.address)) ?? all[0];
  }

  // Unfolds the way to the selected element, or else goes to its tree.
  function bringOut(element) {
    for (let tries = 0; tries < 300 && !shownAs(element); tries++) {
      let above = element.parent;
      while (above && !shownAs(above)) above = above.parent;
      const tree = [...desk.catalog.trees.values()].find(each => each.element === treeOf(element));
      if (above && shownAs(above).folded) fold(shownAs(above), false);
      else if (tree && tree.id !== desk.tree) desk.tree = tree.id;
      else break;
      lay();
    }
  }

  function lookOf(node, breakpoints) {
    const problems = desk.problemsOn(node.element, node.kind === 'subtree' ? null : node.folded);
    const worst = problems.some(problem => problem.severity === 'error') ? {status: 'failure', mark: '!'} : {status: 'warn', mark: '?'};
    const title = problems.map(problem => problem.message).join('\n');
    const look = desk.overlay?.(node) ?? (problems.length ? {...worst, words: title, title} : {status: 'idle', mark: '', words: ''});
    return {...look, classes: [node === current && 'selected', node.file !== desk.mission && 'borrowed', breakpoints.has(node.place) && 'breakpoint',
      drop?.node === node && drop.where]};
  }

  function draw() {
    const {selected} = desk;
    lay();
    if (selected && selected !== followed) bringOut(selected);
    const treeBefore = current?.key.split('/')[0];
    current = selected && shownAs(selected);
    const focus = current ?? nodes[0];
    if (focus && (treeBefore !== desk.tree && current || !selected && revealing !== '' || selected !== followed && !drawing.isInView(focus))) drawing.centreOn(focus);
    followed = selected;
    // A project's trees only come with its includes, after the first drawing.
    revealing = focus ? '' : null;
    fill(byId('trees'), [...desk.catalog.trees.keys()], desk.tree);
    const broken = desk.members.some(file => file.xml.broken);
    byId('tree').classList.toggle('broken', broken);
    byId('tree').setAttribute('aria-activedescendant', current ? `node-${current.index}` : '');
    setText(byId('tree-hint'), broken ? 'The XML is broken, so this may be incomplete.' : nodes.length < 2 ? 'Choose a node on the left to begin, or type the XML.' : '');
    const breakpoints = new Set(desk.breakpointPlaces());
    if (nodes.length) drawing.paint(node => lookOf(node, breakpoints), node => desk.overlay?.(node)?.status === 'running');
  }

  function dropAt(event) {
    const {node, share} = drawing.nodeAt(event) ?? {};
    if (!node) return null;
    const asked = share < 0.25 ? 'before' : share > 0.75 ? 'after' : 'inside';
    const {target, where} = actions.placeAt(node.element, asked);
    return {node: nodes.find(each => each.element === target && each.key.length <= node.key.length && node.key.startsWith(each.key)) ?? node, pointed: node, asked,
      where: where === 'beside' ? (asked === 'before' ? asked : 'after') : where};
  }

  // Calls `onDrop` with the place in the tree, which is null beside any node, or `onClick` if the pointer hardly moved.
  function drag(start, label, onDrop, onClick) {
    const ghost = byId('dragged');
    const ended = new AbortController();
    const listen = (type, listener) => addEventListener(type, listener, {signal: ended.signal});
    const end = () => {
      ended.abort();
      ghost.hidden = true;
      drop = null;
      desk.redraw();
    };
    listen('pointermove', event => {
      ghost.hidden &&= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < DRAG_PIXELS;
      Object.assign(Object.assign(ghost, {textContent: label}).style, {left: `${event.clientX + 12}px`, top: `${event.clientY + 8}px`});
      drop = ghost.hidden ? null : dropAt(event);
      desk.redraw();
    });
    listen('pointerup', event => {
      const moved = !ghost.hidden;
      end();
      if (!moved) onClick();
      else if (drawing.nodeAt(event)) onDrop(dropAt(event), event);
    });
    listen('pointercancel', end);
    listen('keydown', event => event.key === 'Escape' && end());
  }

  function onPress(node, event) {
    if (event.button) return;
    const {revision} = desk;
    choose(node);
    byId('tree').focus();
    if (node.parent < 0) return;
    drag(event, node.name, (place, up) => {
      if (!place || revision !== desk.revision) return;
      if (place.pointed.file !== node.file) notify('failed', 'That place is in another file. Use cut and paste to move a node there.');
      else actions.moveTo(node.element, place.pointed.element, place.asked, up.ctrlKey || up.altKey);
    }, () => {});
  }

  function step(node, by) {
    const above = nodes[node.parent];
    return above && (above.children[above.children.indexOf(node) + by] ?? step(above, by));
  }

  const walks = {
    ArrowUp: node => step(node, -1),
    ArrowDown: node => step(node, 1),
    ArrowLeft: node => nodes[node.parent],
    ArrowRight: node => node.folded ? fold(node, false) : node.children[0],
    Home: () => nodes[0],
    ' ': node => (node.kind === 'control' || node.kind === 'subtree') && fold(node, !node.folded),
    Enter: onOpen,
  };

  byId('tree').onkeydown = event => {
    if (event.ctrlKey || event.metaKey) return;
    draw();
    const keys = (event.altKey ? 'Alt+' : '') + (event.key.length === 1 ? event.key.toLowerCase() : event.key);
    if (keys === 'a') onAdd();
    else if (walks[keys]) [current ? walks[keys](current) : nodes[0]].filter(Boolean).forEach(choose);
    else if (!actions.press(keys)) return;
    event.preventDefault();
  };
  byId('tree').ondblclick = () => current && (isCall(current.element) ? showTree(idOf(current.element)) : onOpen());
  byId('trees').onchange = () => showTree(byId('trees').value);
  new ResizeObserver(desk.redraw).observe(byId('tree'));

  // Selects a tree's top, or the mission's file if it has no tree.
  function showTree(id = desk.tree) {
    const tree = desk.catalog.trees.get(id) ?? mainTree();
    desk.tree = tree?.id;
    if (tree) desk.select(tree.file, tree.element.start);
    else desk.show(desk.mission);
  }

  return {
    draw, showTree,
    dragNew: (event, type, onClick) => drag(event, type.id, place => {
      if (place) choose(place.pointed);
      actions.add(type, place?.asked);
      byId('tree').focus();
    }, onClick),
    // Selects a node of the main tree by its address, opening the subtrees on the way.
    reveal(address, tree) {
      [desk.tree, revealing, wanted] = [tree, address, address];
      foldCount++;
      lay();
      const [, name, offset] = /(?:^|\n)([^\n]*):(\d+)$/.exec(address);
      if (desk.files.get(name)) desk.select(desk.files.get(name), Number(offset));
    },
  };
}
