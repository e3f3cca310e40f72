// The dialogs that give a gauge an offset and retire a sensor.
import { request } from './api.js';
import { dialog, sendEvent } from './dialogs.js';

export function wireSensors() {
  wire('sensor-offset', 'The offset is recorded.', ({ value }) => ({ type: 'sensor_offset', value: Number(value), unit: 'mm' }));
  wire('sensor-retire', 'The sensor is retired.', () => ({ type: 'sensor_retired' }));
}

async function ofSameTime({ structure, member, sensor, type, time }) {
  const { body } = await request('GET', `/api/v1/structures/${structure}/events?${new URLSearchParams({ member, sensor, type, limit: 1000 })}`);
  return body.items.filter(one => Date.parse(one.time) === Date.parse(time));
}

/** Without a fault to start from, an offset corrects the one in force, or else starts at the newest reading. */
async function offerOffsetTime({ time }, { structure, member, sensor }, free) {
  const note = document.getElementById('offset-in-force');
  const offered = time.value;
  note.textContent = '';
  const newest = async type => (await request('GET', `/api/v1/structures/${structure}/events?${new URLSearchParams({ member, sensor, type })}`)).body.items.find(one => !one.retracted);
  const inForce = await newest('sensor_offset');
  const start = inForce ?? (await newest('crack_width'));
  if (free && start && time.value === offered) time.value = start.time.slice(0, 19);
  note.textContent = inForce ? `Its offset is ${inForce.value} mm, from ${inForce.time.slice(0, 19).replace('T', ' ')}. Give that time to correct it, or a later one if the gauge was reset then.`
    : 'Readings from before this time stay as they are. Give an earlier time to change them too.';
}

function wire(id, done, fields) {
  let sensor;
  dialog(id, async ({ time, note, ...values }) => {
    const event = { ...sensor, ...fields(values), time: new Date(`${time}Z`).toISOString(), note };
    const earlier = await ofSameTime(event);
    const standing = earlier.find(one => !one.retracted && one.value === event.value);
    const replaced = earlier.filter(one => !one.retracted && one !== standing);
    // Without an id of its own, an event that equals a retracted one would be taken for that one.
    if (!standing) await sendEvent({ ...event, id: earlier.length > 0 ? `${earlier[0].id.slice(0, 32)}-${earlier.length}` : undefined });
    for (const { id } of replaced) await sendEvent({ structure: event.structure, type: 'retraction', retracts: id, note: 'Replaced by a correction.' });
    return replaced.length > 0 ? `${done} It replaces ${replaced.map(one => `${one.value} mm`).join(' and ')}.` : standing ? 'That is on record already.' : done;
  }, ({ elements }, { structure, on, sensor: name, offset, since }) => {
    sensor = { structure: structure || document.body.dataset.structure, member: on, sensor: name };
    if (elements.value) elements.value.value = offset;
    elements.time.value = (since || new Date().toISOString()).slice(0, 19);
    if (elements.value) offerOffsetTime(elements, sensor, !since);
  });
}
