import { addHistory, addToday } from '../src/workflow/demo/records';
import { expose } from './expose';

const api = { addToday, addHistory };

export type DemoApi = typeof api;
expose(api);
