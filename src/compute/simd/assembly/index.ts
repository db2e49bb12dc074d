export * from './attention';
export * from './dense';
export * from './filter';
export * from './lstm';
export * from './normalise';
export * from './shrink';
export * from './steps';
export * from './training';
