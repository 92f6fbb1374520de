// Runs the mission as it is now, saved or not, in the simulator. The frame is the page that `run --watch` shows.

import {byId, element, whenChanged} from '../dom.js';
import {ask, told} from './ask.js';
import {fieldFor} from './form.js';

const listIn = id => byId(id).value.split(';').map(part => part.trim()).filter(Boolean);

export function runView(desk, {show, onKept}) {
  const values = new Map();

  const drawParameters = whenChanged(parameters => byId('parameters').replaceChildren(...parameters.map(parameter => element('label', {title: parameter.help}, `${parameter.name} `,
    fieldFor({...parameter, byDefault: parameter.default}, values.get(parameter.name) ?? '', value => values.set(parameter.name, value))))));

  const start = told(async () => {
    const given = (desk.checked.parameters ?? []).filter(({name}) => values.get(name)).map(({name}) => [name, values.get(name)]);
    const facts = listIn('facts').map(fact => /^@?([^=]*?)\s*(?:=\s*(.*))?$/.exec(fact)).map(([, key, value]) => [`@${key}`, value ?? 'true']);
    // A mistake in the text is mended there, and one in the parameters here.
    show(desk.checked.problems.some(problem => problem.severity === 'error') && !listIn('stubs').length ? 'mission' : 'run');
    await ask('run', desk.request({world: byId('world').value, speed: Number(byId('speed').value), stubs: listIn('stubs'),
      parameters: Object.fromEntries([...given, ...facts]), breakpoints: desk.breakpointPlaces()}));
    show('run');
    byId('live').src = 'index.html';
  });

  byId('run').onclick = start;
  byId('run-form').onsubmit = event => { event.preventDefault(); start(); };
  byId('keep').onclick = told(async () => onKept(await desk.files.open((await ask('keep', desk.request())).name)));

  return {start, draw: () => desk.checked.parameters && drawParameters(JSON.stringify(desk.checked.parameters), desk.checked.parameters)};
}
