import { expose as exposeAsItIs, transferHandlers } from 'comlink';
import { isRefusal, reasonOf } from '../src/recording/refusal';

/** Offers a worker's functions to the page. Left to itself, Comlink would drop a refusal's code and values. */
export function expose(api: object): void {
  const usual = transferHandlers.get('throw');
  if (usual)
    transferHandlers.set('throw', {
      ...usual,
      serialize: (thrown) => {
        const { value } = thrown as { value: unknown };
        if (!isRefusal(value)) return usual.serialize(thrown);
        return [{ isError: true, value: { name: value.name, ...reasonOf(value) } }, []];
      },
    });
  exposeAsItIs(api);
}
