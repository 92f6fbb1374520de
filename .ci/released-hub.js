// Runs a hub with the file that an earlier release's manual gave, and holds its webhook against that manual's.
// Usage: node released-hub.js ROWAN HUB.md SCRATCH
import assert from 'node:assert/strict';
import {execFileSync, spawn} from 'node:child_process';
import {once} from 'node:events';
import {readFileSync, writeFileSync} from 'node:fs';
import {createServer} from 'node:http';
import {json} from 'node:stream/consumers';

const [rowan, manual, scratch] = process.argv.slice(2);
const children = [];
process.on('exit', () => {
  for (const child of children) child.kill();
});
setTimeout(() => assert.fail('the hub did not pass an SOS on within two minutes'), 120000).unref();

const example = (language) => readFileSync(manual, 'utf8').match(new RegExp(`\`\`\`${language}\n([^\`]*)`))[1];

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

async function freePort() {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), 'close');
  return port;
}

function start(program, args, ready) {
  const child = spawn(program, args);
  children.push(child);
  let said = '';
  return new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        said += chunk;
        if (said.includes(ready)) resolve();
      });
    }
    child.on('exit', () => reject(new Error(said)));
  });
}

const receiver = createServer(async (request, response) => {
  if (request.url === '/alarm') receiver.emit('alarm', await json(request));
  response.end();
});
const [hook, broker, page, mail] = [await listen(receiver), await freePort(), await freePort(), await freePort()];

// Only the addresses change, and nobody has to wait for their turn.
const file = example('yaml')
  .replace(':1883', `:${broker}`)
  .replace(':2525', `:${mail}`)
  .replace('https://rowan.example.org', `http://127.0.0.1:${page}`)
  .replace(/https:\/\/\w+\.example\.org|http:\/\/127\.0\.0\.1:8081/g, `http://127.0.0.1:${hook}`)
  .replace('after: 3m', 'after: 0s');
writeFileSync(`${scratch}/hub.yaml`, file);
writeFileSync(`${scratch}/mosquitto.conf`, `listener ${broker} 127.0.0.1\nallow_anonymous true\n`);
await start('/usr/sbin/mosquitto', ['-c', `${scratch}/mosquitto.conf`], 'running');
await start(rowan, ['hub', '--config', `${scratch}/hub.yaml`, '--state', `${scratch}/state`, '--port', page], 'is ready');

const arrival = once(receiver, 'alarm');
execFileSync('mosquitto_pub', ['-h', '127.0.0.1', '-p', broker, '-q', 1, '-t', 'zigbee2mqtt/pendant', '-m', '{"action": "emergency"}']);
const [alarm] = await arrival;
for (const [field, sample] of Object.entries(JSON.parse(example('json')))) {
  assert.ok(alarm[field] === null || typeof alarm[field] === typeof sample, `the webhook's ${field} is ${alarm[field]}`);
}
assert.deepEqual([alarm.kind, alarm.home, alarm.urgent, alarm.contact, alarm.round], ['sos', 'flat 1', true, 'the warden', 0]);

const metrics = async () => (await fetch(`http://127.0.0.1:${page}/metrics`)).text();
assert.doesNotMatch(await metrics(), /^rowan_open_alarms 0$/m);
assert.equal((await fetch(alarm.acknowledge, {method: 'POST'})).status, 200);
assert.match(await metrics(), /^rowan_open_alarms 0$/m);
assert.match(await metrics(), /^rowan_open_incidents 0$/m);
console.log("the hub's file and its webhook work as that release said");

const hub = children.pop();
hub.kill();
await once(hub, 'exit');
process.exit(0);
