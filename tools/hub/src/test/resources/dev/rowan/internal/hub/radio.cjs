// Starts the real Zigbee2MQTT with a radio that is fed from standard input: a line holds a short address, a cluster, and a frame in hex.
const {EventEmitter} = require('node:events');
const readline = require('node:readline');
const {Zcl} = require('zigbee-herdsman');
const {Adapter} = require('zigbee-herdsman/dist/adapter');

const ANSWERS = {
  start: 'resumed',
  stop: undefined,
  permitJoin: undefined,
  sendZclFrameToEndpoint: undefined,
  sendZclFrameToAll: undefined,
  supportsBackup: false,
  getCoordinatorIEEE: '0x0000000000000000',
  getCoordinatorVersion: {type: 'test', meta: {}},
  getNetworkParameters: {panID: 6754, extendedPanID: '0xdddddddddddddddd', channel: 11, nwkUpdateID: 0},
};

const radio = new EventEmitter();
for (const [method, answer] of Object.entries(ANSWERS)) radio[method] = () => Promise.resolve(answer);
radio.sendZdo = () => Promise.reject(new Error('nothing answers'));
Adapter.create = () => Promise.resolve(radio);

let heard = 0;
readline.createInterface(process.stdin).on('line', (line) => {
  const [address, cluster, hex] = line.split(' ');
  const data = Buffer.from(hex, 'hex');
  heard += 1;
  data[1] = heard;
  const header = Zcl.Header.fromBuffer(data);
  const link = {endpoint: 1, destinationEndpoint: 1, groupID: 0, wasBroadcast: false, linkquality: 60 + heard};
  radio.emit('zclPayload', {...link, address: Number(address), clusterID: Number(cluster), header, data});
});

require('zigbee2mqtt/dist/util/settings').reRead();
const {Controller} = require('zigbee2mqtt/dist/controller');
const controller = new Controller(() => Promise.resolve(), process.exit);
process.on('SIGTERM', () => controller.stop(false));
controller.start();
