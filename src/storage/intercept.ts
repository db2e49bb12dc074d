import type { Store, Transaction } from './database';

/** The target, but with one member replaced. */
export function withMember<T extends object>(target: T, name: string, member: unknown): T {
  return new Proxy(target, {
    get(_, key) {
      if (key === name) return member;
      const value = Reflect.get(target, key);
      return typeof value === 'function' ? value.bind(target) : value;
    },
  });
}

/** The transaction, but `onStored` hears of each value that is put or added. */
export function overheard(
  transaction: Transaction,
  onStored: (store: Store, value: unknown) => void,
): Transaction {
  return withMember(transaction, 'objectStore', (name: 'settings') => {
    const store = transaction.objectStore(name);
    const heard = (method: 'put' | 'add') => (value: unknown, key?: string) => {
      onStored(name, value);
      return store[method](value, key);
    };
    return withMember(withMember(store, 'put', heard('put')), 'add', heard('add'));
  });
}
