/** A name as lower-case words without accents: "Último: leftBiceps_2" gives "ultimo left biceps 2". */
export function wordsOf(name: string): string {
  return name
    .slice(0, 200)
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/(\p{L})(\d)/gu, '$1 $2')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

/** Matches any of the space-separated patterns as a whole word of `wordsOf`. `_` stands for a space. */
export function anyWord(patterns: string): RegExp {
  return new RegExp(`(?:^| )(?:${patterns.trim().split(/\s+/).join('|').replaceAll('_', ' ')})(?= |$)`, 'u');
}

export const TIME_WORDS = anyWord(`
  (tick)?times? timestamps? timesec timems stamp datetime elapsed clock secs? seconds? millis\\S* micros(ec\\S*)?
  x_value zeit\\S* temps tiempo tempo tijd tid aika czas cas zaman время 时间 時間 時刻 시간`);

export const EMG_WORDS = anyWord(`
  \\S*emg\\S* exg electromyo\\S* myo myoware muscle muskel musculo эмг \\S*(肌电|筋電|근전도)\\S*`);

export const FORCE_WORDS = anyWord(`
  \\S*forces? force\\S* \\d*f_?[xyz] f_\\d+_?[xyz] ^f_\\d+_[123]$ load loadcell (hand)?grip dynamomet\\S* dyno? dnm weight torques? drehmoment moments? tension
  \\S*kraft fuerza forza forca kracht voima sila siła kuvvet gewicht peso сила 握?力 荷重 힘`);

export const ANGLE_WORDS = anyWord('angles? gonio\\S* \\S*winkel angulo angolo hoek угол 角度');

/** A quoted excerpt of a file's text, short enough for a one-line message. */
export function quoted(text: string): string {
  const plain = text.replace(/[\p{C}\s]+/gu, ' ').trim();
  return `"${plain.length > 60 ? `${plain.slice(0, 60)}…` : plain}"`;
}

export function listed(names: string[], most = 4): string {
  const shown = names.slice(0, most).map(quoted).join(', ');
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}

/** Numbers the names that occur more than once. */
export function distinctNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let copy = 2; taken.has(free); copy++) free = `${name} (${copy})`;
    taken.add(free);
    return free;
  });
}
