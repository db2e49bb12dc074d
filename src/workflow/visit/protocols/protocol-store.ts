import { Refusal } from '../../../recording/refusal';
import { getSetting, setSetting } from '../../../storage/tables';
import { BUILT_IN_PROTOCOLS } from './built-in-protocols';
import { parseProtocol, type Protocol } from './protocol';

async function ownProtocols(): Promise<Protocol[]> {
  return (await getSetting<Protocol[]>('protocols')) ?? [];
}

export async function allProtocols(): Promise<Protocol[]> {
  return [...BUILT_IN_PROTOCOLS, ...(await ownProtocols())];
}

export function isBuiltIn({ id }: Protocol): boolean {
  return BUILT_IN_PROTOCOLS.some((protocol) => protocol.id === id);
}

/** Adds the protocol, or replaces the one with its id. */
export async function saveProtocol(draft: unknown): Promise<Protocol> {
  const protocol = parseProtocol(draft);
  const others = (await ownProtocols()).filter(({ id }) => id !== protocol.id);
  if ([...BUILT_IN_PROTOCOLS, ...others].some(({ name }) => name === protocol.name))
    throw new Refusal(
      `There is already a protocol named “${protocol.name}”; choose another name.`,
      'name-taken',
    );
  await setSetting('protocols', [...others, protocol]);
  return protocol;
}

export async function deleteProtocol({ id }: Protocol): Promise<void> {
  const others = (await ownProtocols()).filter((protocol) => protocol.id !== id);
  await setSetting('protocols', others);
}
