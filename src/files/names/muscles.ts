import { isUnit } from './units';
import { anyWord, wordsOf } from './words';

const SHORT_FORMS = new Map(
  Object.entries({
    bb: 'biceps brachii',
    bic: 'biceps',
    infra: 'infraspinatus',
    supra: 'supraspinatus',
    subscap: 'subscapularis',
    bicep: 'biceps',
    tb: 'triceps brachii',
    tri: 'triceps',
    tricep: 'triceps',
    brd: 'brachioradialis',
    brachiorad: 'brachioradialis',
    delt: 'deltoid',
    trap: 'trapezius',
    pec: 'pectoralis',
    fcr: 'flexor carpi radialis',
    fcu: 'flexor carpi ulnaris',
    ecr: 'extensor carpi radialis',
    ecu: 'extensor carpi ulnaris',
    fds: 'flexor digitorum superficialis',
    edc: 'extensor digitorum',
    fdi: 'first dorsal interosseous',
    apb: 'abductor pollicis brevis',
    vl: 'vastus lateralis',
    vm: 'vastus medialis',
    rf: 'rectus femoris',
    bf: 'biceps femoris',
    ta: 'tibialis anterior',
    lg: 'lateral gastrocnemius',
    mg: 'medial gastrocnemius',
    sol: 'soleus',
  }),
);
const QUALIFIERS = new Map(
  Object.entries({
    rt: 'right',
    r: 'right',
    lt: 'left',
    l: 'left',
    br: 'brachii',
    ant: 'anterior',
    post: 'posterior',
  }),
);

const MUSCLE_WORDS = anyWord(`
  ${[...SHORT_FORMS.keys()].join(' ')} bi[cz]eps tri[cz]eps brachi\\S* deltoid\\S* trapez\\S* pectoral\\S*
  flexors? extensors? pronator supinator anconeus forearm latissimus infraspinatus supraspinatus serratus
  vastus rectus tibialis gastroc\\S* soleus perone\\S* glute\\S* semitend\\S* quad(ricep)?s hamstrings?
  a[bd]ductors? add_mag erector obliques? masseter temporalis semimem\\S* gracilis sartorius fibularis
  popliteus iliopsoas tensor multifid\\S* longissimus rhomboids? teres sternocleido\\S* interosse\\S* (hypo)?thenar
  palmaris opponens vm[ol] gmed gmax tfl scm`);

const FILLER = /^(s?emg|im|ultium|trigno|avanti|mini|sensor|column|channel|ch|raw|envelope|filtered|\d+)$/;

const PLAIN_WORDS = anyWord(String.raw`
  col(umn)? ch(an(nel)?|n)? [ck]anaa?le? voie analog a[id]?c? volt(age|s)? val(ue)? data signal raw input dev sensor port mod
  c?daq untitled [mu]v [a-z] \d+\S{0,3}`);

/** A name such as "Channel 2" or "Dev1/ai0", which says nothing of what was measured. */
export const isPlainName = (name: string): boolean =>
  wordsOf(name)
    .split(' ')
    .every((word) => !word || PLAIN_WORDS.test(word));

/** A name such as "Mini sensor 3: EMG 3 (mV)", which does not say where the electrodes were. */
export const isSiteless = (name: string): boolean =>
  wordsOf(name)
    .split(' ')
    .every(
      (word) => isPlainName(word) || FILLER.test(word) || isUnit(word) || /^(exg|muscle|myo\S*)$/.test(word),
    );

export const namesMuscle = (name: string): boolean => MUSCLE_WORDS.test(wordsOf(name));

/** The muscle in a channel's name, written out: "Ultium EMG-BRACHIORAD. RT" gives "Brachioradialis right". */
export function muscleIn(name: string): string | undefined {
  if (!namesMuscle(name)) return undefined;
  const words = wordsOf(name).split(' ');
  const muscle = words
    .filter((word, index) => !FILLER.test(word) && !(index === words.length - 1 && isUnit(word)))
    .map((word) => SHORT_FORMS.get(word) ?? QUALIFIERS.get(word) ?? word)
    .join(' ');
  return muscle.charAt(0).toUpperCase() + muscle.slice(1);
}
