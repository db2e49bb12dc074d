import type { Component } from 'svelte';
import type { OpenRecords } from '../workflow/platform/access/open-records.svelte';

export type Params = Record<string, string>;
export interface Route {
  name: string;
  params: Params;
}
type ViewModule = { default: Component<Params> };

// The folder is the route: `#/live?visitId=…` loads views/live/LiveView.svelte with `visitId` as a prop.
const views = import.meta.glob<ViewModule>('./views/*/*View.svelte');

function parse(hash: string): Route {
  const [name, query] = hash.replace(/^#\/?/, '').split('?');
  return { name: name || 'subjects', params: Object.fromEntries(new URLSearchParams(query)) };
}

export class Router {
  route = $state.raw(parse(''));

  constructor(private readonly openRecords: OpenRecords) {}

  watch(): void {
    const enter = (): void => {
      this.route = parse(location.hash);
      this.openRecords.visitId = this.route.params.visitId;
      this.openRecords.subjectId = this.route.params.subjectId;
    };
    enter();
    addEventListener('hashchange', enter);
  }
}

export function href(name: string, params: Params = {}): string {
  const query = new URLSearchParams(params).toString();
  return query ? `#/${name}?${query}` : `#/${name}`;
}

export function go(name: string, params: Params = {}): void {
  location.hash = href(name, params);
}

export async function loadView(name: string): Promise<Component<Params>> {
  const load = Object.entries(views).find(([path]) => path.split('/')[2] === name)?.[1];
  if (!load) throw new Error('There is no such page; go back to the subject list.');
  return (await load()).default;
}
