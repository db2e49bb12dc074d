import { parseArgs } from 'node:util';
import { listed } from '../src/files/names/words';
import { withRate } from '../src/files/import/given-rate';
import { readFile } from '../src/files/import/read-file';
import { Refusal } from '../src/recording/refusal';
import { mean, rms } from '../src/signal/statistics';
import { positiveFlag, runCommand, withFile } from './command';

async function inspect(bytes: Uint8Array, fileName: string, rateHz: number | undefined): Promise<object> {
  const { format, warnings, channels } = withRate(await readFile(bytes, { fileName }), rateHz);
  const unsure = channels.filter((channel) => channel.unsure).map(({ name }) => name);
  if (unsure.length > 0) warnings.push(`The kind was guessed from the signal's shape for ${listed(unsure)}.`);
  const torques = channels.filter(({ role }) => role === 'torque').map(({ name }) => name);
  if (torques.length > 0)
    warnings.push(`Torque, which needs a lever length to become newtons: ${listed(torques)}.`);
  return {
    format,
    warnings,
    channels: channels.map(({ name, role, unit, rateHz, values }) => ({
      name,
      kind: role === 'torque' ? 'force' : role,
      unit,
      rateHz,
      samples: values.length,
      mean: mean(values),
      rms: rms(values),
    })),
  };
}

await runCommand(async () => {
  const { values, positionals } = parseArgs({
    options: { rate: { type: 'string' } },
    allowPositionals: true,
  });
  if (positionals.length !== 1)
    throw new Refusal('Name one file: npm run -s inspect -- FILE [--rate HZ]', 'bad-flag');
  const rateHz = positiveFlag('--rate', values.rate);
  const [path] = positionals;
  return JSON.stringify(await withFile(path, (bytes) => inspect(bytes, path, rateHz)), null, 2);
});
