// Made from app/wire by `python -m gbip_lab.service.declarations`. Do not edit.

export interface Routes {
  draw: { request: DrawRequest; answer: Drawn };
  run: { request: RunRequest; answer: Run };
  preview: { request: PreviewRequest; answer: Preview };
  study: { request: StudyRequest; answer: Bands | Sweep | StartMap | Busy };
  share: { request: ShareRequest; answer: Shared };
  link: { request: string; answer: OpenedScene | OpenedLesson | OpenedWork };
  open: { request: Blob | string; answer: OpenedScene | OpenedLesson | OpenedWork };
  [route: `export/${string}`]: { request: Scene; answer: Exported };
  examples: { request: undefined; answer: Examples };
  [route: `examples/${string}`]: { request: undefined; answer: OpenedScene };
  [route: `lessons/${string}`]: { request: undefined; answer: OpenedLesson };
  predict: { request: PredictRequest; answer: Graded };
  task: { request: TaskRequest; answer: Verdict };
  review: { request: ReviewRequest; answer: Review };
  homework: { request: Homework; answer: HandedIn };
  sheet: { request: SheetRequest; answer: Exported };
}

export interface Ambiguity {
  path: (string | number)[];
  text: string;
}

export interface Backdrop {
  center: number[];
  half: number;
  shapes: Shape[];
}

/** Curves that take the place of each random competitor's, under its row. */
export interface Bands {
  curves: Record<"steps" | "evaluations", Record<string, Record<string, any>[]>>;
  note: string;
}

/** Other studies are running, so the page should ask again. */
export interface Busy {
  busy: true;
}

export interface Card {
  name: string;
  enabled: boolean;
  statement: any[];
  kind: string;
  fields: Field[];
  handles: Handle[];
  canFlip: boolean;
  hasGraph: boolean;
}

export interface ChoiceForm {
  name: string;
  fields: Field[];
}

export interface Control {
  type: "cyclic" | "repetitive" | "random" | "remotest" | "simultaneous" | "dominant" | "fading" | "blocks" | "random_blocks" | "violated" | "manual";
  [field: string]: any;
}

/** `known` holds the keys of the shapes that the page has. */
export interface DrawRequest {
  scene: Scene;
  edit?: Edit | null;
  view?: Partial<View>;
  aspect?: number;
  purpose?: "page" | "drag";
  race?: boolean;
  known?: string[];
}

/** `remark` says what an edit did that the scene does not show, to be told once. */
export interface Drawn {
  scene: Scene;
  view: View;
  forms: Forms;
  picture: Picture;
  race: Race | null;
  remark?: string;
}

export type Edit =
  | { type: "put"; sliders?: string[]; path: (string | number)[]; value?: any }
  | { type: "tune"; name: string; field?: "value" | "min" | "max" | "step"; value?: any }
  | { type: "forget"; name: string }
  | { type: "choose"; part: "control" | "relaxation" | "perturbation"; name: string }
  | { type: "type"; sliders?: string[]; formula: string }
  | { type: "draw"; start: number[]; end: number[]; size: number; tool: string; facing?: number[] | null; flipped?: boolean }
  | { type: "flip"; set: number }
  | { type: "move"; start: number[]; end: number[]; size: number; set: number }
  | { type: "reshape"; start: number[]; end: number[]; size: number; set: number; handle: string; number: number; pivot: number[] }
  | { type: "place"; start: number[]; end: number[]; size: number; point: "x0" | "q" }
  | { type: "remove"; set: number }
  | { type: "duplicate"; set: number }
  | { type: "pick"; step: number; sets: number[] }
  | { type: "push"; step: number; error: number[] }
  | { type: "dimension"; dimension: 2 | 3 }
  | { type: "pin"; rival?: "dykstra" | "douglas_rachford" | null }
  | { type: "rivals" }
  | { type: "use"; variant: number; relaxation?: number | null };

export interface Edition {
  name: string;
  key: string;
}

export interface Ending {
  kind: string;
  title: string;
  text: string;
  forecast?: Forecast;
}

export interface ExampleEntry {
  name: string;
  title: string;
}

export interface ExampleGroup {
  title: string;
  examples: ExampleEntry[];
}

export interface Examples {
  examples: Record<string, Scene>;
}

export interface Exported {
  text: string;
  type: string;
}

/** One that an author may pick, with its present value: as text, unless it has `options`. */
export interface Fact {
  that: string;
  label: string;
  kind: "number" | "point" | "sets" | "word" | "truth";
  options: [any, string][];
  value: any;
}

/** `cause` is the message without the field's name, and `span` the part of a text at fault. */
export interface Fault {
  message: string;
  cause?: string;
  span?: [number, number] | null;
  missing?: string[];
  opens?: boolean;
}

export interface Fejer {
  q: number[];
  distances: number[];
  rises: number;
  chart: Figure;
  summary: string;
}

/** `kind` names its widget, `slider` is low, high and step, and `written` has expressions. */
export interface Field {
  kind: string;
  path: (string | number)[];
  value: any;
  written?: any;
  label: string;
  help?: string;
  slider?: [number, number, number] | null;
  options?: Option[];
  reading?: any[];
}

/** A colour such as "@ink" is a theme's name for one, which the page looks up. */
export interface Figure {
  data: Record<string, any>[];
  layout: Record<string, any>;
}

/** An ending as it is told at the steps before `step`. */
export interface Forecast {
  step: number;
  title: string;
  text: string;
}

export interface Forms {
  parameters: ParameterForm[];
  cards: Card[];
  start: Field;
  control: ChoiceForm;
  relaxation: ChoiceForm;
  sigma: SigmaForm;
  perturbation: ChoiceForm;
  stop: Field[];
  seed: Field;
  ambiguities: Ambiguity[];
}

/** The stage shows at least `size` around `center`. */
export interface Frame {
  center: number[];
  size: number;
}

export interface Goal {
  says: string;
  met: boolean;
}

/** A prediction, as a choice's number or a point. */
export interface Graded {
  answer: number | number[];
  isRight: boolean;
}

/** `address` is the link from its # on. */
export interface HandedIn {
  marked: Marked;
  file: string;
  address: string;
}

/** `motion` tells how to move the outline about `pivot` until the new one arrives. */
export interface Handle {
  name: string;
  at: number[];
  pivot: number[];
  motion: "scale" | "stretch" | "turn" | "none";
  number: number;
}

export interface Homework {
  student: string;
  lesson: LessonFile;
  work: PageWork[];
}

export interface Key {
  title: string;
  entries: KeyEntry[];
}

export interface KeyEntry {
  kind: number;
  label: string;
  share: string;
}

/** A line of the key to the marks, which shows while its layer is on. */
export interface KeyLine {
  kind: "point" | "arrow" | "line" | "cut" | "ball" | "area";
  role: string;
  layer: string;
  text: string;
}

export interface LayerEntry {
  name: "sets" | "q" | "path" | "bound" | "cuts" | "balls" | "lens" | "grid" | "fejer" | "sigma";
  label: string;
}

/** If `isScale`, each key is a colour bar. */
export interface Legend {
  title: string;
  isScale: boolean;
  keys: Key[];
  note: string;
}

/** A student's progress is kept under `key`, and `address`, from its # on, opens the lesson. A built-in lesson lists its `earlier` editions, and each of those names the `newest`. */
export interface Lesson {
  title: string;
  pages: LessonPage[];
  key: string;
  address: string;
  file: LessonFile;
  earlier?: Edition[];
  newest?: string;
  sequel?: Sequel;
}

export interface LessonEntry {
  name: string;
  title: string;
}

export interface LessonFile {
  version?: number;
  title: string;
  pages: WrittenPage[];
}

/** `typeset` has the parts of each text with mathematics: strings and [tag, attributes, …]. The forms of the `unused` parts are put away until the student asks for them. That locks none. */
export interface LessonPage {
  text: string;
  scene: Scene;
  predict: Predict | null;
  reveal: string;
  task: Task | null;
  hidden: ("parameters" | "sets" | "start" | "control" | "relaxation" | "sigma" | "perturbation" | "stop" | "results")[];
  locked: ("parameters" | "sets" | "start" | "control" | "relaxation" | "sigma" | "perturbation" | "stop" | "results")[];
  unused: ("parameters" | "sets" | "start" | "control" | "relaxation" | "sigma" | "perturbation" | "stop" | "results")[];
  showsTheorem: boolean;
  warnings: string[];
  typeset: Record<string, any[]>;
  mayBeSkipped: boolean;
}

export interface Looks {
  themes: Record<string, Record<string, string>>;
  roles: Record<string, Role>;
  counts: Record<"set" | "variant", number>;
  dashes: number[][];
  stages: string[];
  words: Record<"cutOff" | "ball" | "radius" | "aim" | "error" | "next" | "step", string>;
  key: KeyLine[];
}

/** A cell of the lecturer's table. A total is neither right nor wrong. */
export interface Mark {
  head: string;
  text: string;
  isRight: boolean | null;
  scene?: Scene;
}

export interface Marked {
  student: string;
  title: string;
  edition: string;
  marks: Mark[];
}

/** Marks of one kind and role, a row each. `app/drawing/marks.py` says what each kind uses. */
export interface Marks {
  kind: "point" | "segment" | "arrow" | "ball" | "curve" | "cut" | "path" | "face";
  role: string;
  layer: string;
  at: number[][] | (((number | null)[])[])[];
  to?: number[][];
  radius?: (number | null)[];
  step?: number[];
  set?: number[];
  stage: number;
  until?: number;
  label: string;
  about: string;
}

export interface MenuEntry {
  name: string;
  label: string;
  group: string;
  about: string;
}

/** A sentence, and the value that a click on it takes up. */
export interface Offer {
  value: number | null;
  text: string;
}

export interface OpenedLesson {
  lesson: Lesson;
}

export interface OpenedScene {
  scene: Scene;
  warnings?: string[];
}

export interface OpenedWork {
  work: Marked;
}

export interface Option {
  name: string;
  label: string;
}

/** What a drag leaves out is None: the page keeps what it had, while that is still true. */
export interface Overview {
  frame: Frame | null;
  title: string;
  verdict: string;
  isLeft: boolean;
  sharesBackdrop: boolean;
  backdrop: Backdrop | null;
}

export interface PageReview {
  faults: string[];
  advice: string[];
}

export interface PageWork {
  answer?: number | number[];
  scene?: Scene;
}

/** An entry for each step and each set that has weight in it. */
export interface Pairs {
  step: number[];
  set: number[];
  weight: number[];
  residual: (number | null)[];
  radius: (number | null)[];
  cuts: boolean[];
}

export interface Parameter {
  value: number;
  min: number;
  max: number;
  step?: number;
}

/** `range` is the slider's low, high and step; `step` is the parameter's own, if it has one. */
export interface ParameterForm {
  name: string;
  label: any[];
  value: number;
  range: [number, number, number];
  step: number | null;
}

export interface Patch {
  vertices: number[][];
  normals: number[][];
  triangles: number[][];
  edges: number[][];
  kind: "wall" | "sheet" | "cap";
}

export interface Perturbation {
  type: "none" | "random" | "direction" | "adversarial" | "superiorize" | "manual";
  strength?: number | string;
  [field: string]: any;
}

/** `noStage` says why, where there is no stage. */
export interface Picture {
  iterates: number[][];
  largest: (number | null)[];
  steps: Steps;
  wordings: Wording[];
  ending: Ending;
  theorem: Theorem;
  sigma: number | "inf";
  mostActive: number;
  weights: number[][] | null;
  convergence: Figure;
  fejer: Fejer | null;
  cost: string | null;
  speed: Speed | null;
  errorSum: string | null;
  stage: Stage | null;
  noStage: string | null;
}

/** Either `choices`, with the right one's number as `answer`, or a `target` to be found. */
export interface Predict {
  question: string;
  choices: string[];
  answer: number;
  click: string;
  within: number;
  target: number[] | null;
}

/** The answer is a choice's number, a point, or a point as it was typed. */
export interface PredictRequest {
  predict: Predict;
  answer: number | number[] | string;
}

export interface Predicted {
  text: string;
  kind: string;
  about: string;
}

export interface Preview {
  heading?: string;
  sets: PreviewedSet[];
  more: number;
  ambiguities: string[];
  missing: string[];
}

export interface PreviewRequest {
  text: string;
  dimension: number;
  parameters?: Record<string, Parameter>;
}

export interface PreviewedSet {
  statement: any[];
  kind: string;
}

/** A curve's `meta` is its row. `axes` has the name and the title of all that can be swept. */
export interface Race {
  rows: RaceRow[];
  notes: string[];
  marks: Marks[];
  charts: Record<"steps" | "evaluations", Figure>;
  axes: Record<string, string>;
  rivals: Record<"dykstra" | "douglas_rachford", string>;
}

/** `cells` are its steps, its evaluations, its observed rate and theory's. */
export interface RaceRow {
  name: string;
  method: string;
  isCurrent: boolean;
  isRandom: boolean;
  isRival: boolean;
  steps: number;
  cells: string[];
  about: string;
}

/** What any route may answer in place of its own answer. */
export interface Refusal {
  error: Fault;
}

/** In the coordinates of its backdrop, which run from −1 to 1. */
export interface Region {
  rings: number[][][];
  lines: number[][][];
  dots: number[][];
  patches: Patch[];
  shadow?: number[][][];
  absence?: string;
}

export interface Relaxation {
  type: "constant" | "cycle" | "random" | "formula" | "extrapolated";
  [field: string]: any;
}

/** It has the lesson and its file, or else the `obstacle`. */
export interface Review {
  pages: PageReview[];
  facts: Fact[];
  obstacle: string;
  lesson?: Lesson;
  file?: string;
}

/** `scene` is the one on the stage. */
export interface ReviewRequest {
  title: string;
  pages: WrittenPage[];
  scene: Scene;
}

/** A look. `app/drawing/styles.py` gives the units. */
export interface Role {
  color: string;
  text?: string;
  width?: number;
  fill?: number;
  glass?: number;
  size?: number;
  dash?: number[];
  opacity?: number;
  ahead?: number;
  hollow?: boolean;
  about?: string | null;
}

/** The report without its steps. */
export interface Run {
  iterates: number[][];
  sigma: number | "inf";
  distance_to_Q: number | null;
  persistent: number[] | null;
  stopped_by: string;
  ending: string;
  convergence: string;
  rate: number | null;
  rate_steps: number;
  predicted_rate: number | null;
  error_sum: number;
  theorem: Record<string, boolean | null>;
}

export interface RunRequest {
  scene: Scene;
}

export interface Scene {
  control: Control;
  relaxation: Relaxation | number | string;
  perturbation: Perturbation;
  version: number;
  title?: string;
  note?: string;
  parameters?: Record<string, Parameter>;
  sets: SceneSet[];
  x0: (number | string)[];
  sigma: number | string;
  stop: Record<string, any>;
  seed: number;
  q?: (number | string)[];
  variants?: Variant[];
  view?: Partial<View>;
}

export interface SceneSet {
  type: "halfspace" | "ball" | "levelset" | "hyperplane" | "slab" | "box" | "ellipsoid" | "polytope" | "l1ball" | "monotone";
  name?: string;
  enabled?: boolean;
  [field: string]: any;
}

export interface Sequel {
  name: string;
  label: string;
}

export interface Setup {
  looks: Looks;
  plotly: string;
  fileLimit: number;
  goal: string;
  firstExample: string;
  gallery: ExampleGroup[];
  lessons: LessonEntry[];
  parts: (["parameters" | "sets" | "start" | "control" | "relaxation" | "sigma" | "perturbation" | "stop" | "results", string])[];
  layers: LayerEntry[];
  tools: Tool[];
  menus: Record<"control" | "relaxation" | "perturbation", MenuEntry[]>;
}

/** It comes without its region if the request named its key as known. */
export interface Shape {
  key: string;
  role: string;
  layer: string;
  label: string;
  set: number | null;
  region?: Region;
}

/** With a lesson's address, the link opens that lesson and not the scene. */
export interface ShareRequest {
  scene: Scene;
  address: string;
  ending?: string;
  lesson?: string;
}

/** `qr` is an image's address, unless the link is too long for a code. */
export interface Shared {
  link: string;
  qr: string | null;
}

export interface SheetRequest {
  rows: string[][];
}

/** `text` is for the box; `value` and `range`, which is low, high and step, for the slider. The theorem needs σ above `distance`, where that is known. */
export interface SigmaForm {
  text: string;
  isAuto: boolean;
  isExpression: boolean;
  value: number;
  range: [number, number, number];
  distance: number | null;
}

/** Factors a step. */
export interface Speed {
  observed: string;
  theory: Predicted | null;
  best: Offer | null;
}

/** `frame` is the view that was asked for. While that follows the step, `whole` fits the run. */
export interface Stage {
  frame: Frame;
  whole: Frame | null;
  overview: Overview | null;
  isGraph: boolean;
  note: string;
  marks: Marks[];
  backdrops: Backdrop[];
}

/** Pixels from the top left: `runs` has a class, how often it repeats, and so on. In each theme, a class has a list of RGB `colors`. Several are painted as stripes. */
export interface StartMap {
  low: number[];
  high: number[];
  columns: number;
  rows: number;
  runs: number[];
  colors: Record<string, number[][][]>;
  legend: Legend;
  notes: string[];
}

export interface Steps {
  k: number[];
  lambda: number[];
  pull: number[][];
  error: number[][];
  room: number[];
  wording: number[];
  pairs: Pairs;
}

/** What Compare shows. `axis` is what a sweep runs over, and `coloring` is a map's. */
export interface Study {
  kind?: "race" | "sweep" | "map";
  enlarged?: boolean;
  work?: "steps" | "evaluations";
  axis?: string;
  rate?: boolean;
  coloring?: "work" | "winner" | "end";
}

export interface StudyRequest {
  scene: Scene;
  kind: "bands" | "sweep" | "map";
  coarse?: boolean;
  corners?: number[][];
  coloring?: "work" | "end" | "winner";
  work?: "steps" | "evaluations";
  axis?: string;
}

/** A curve's `meta` is its variant, and `path` leads to the number that is swept. */
export interface Sweep {
  path: (string | number)[];
  titles: Record<"steps" | "evaluations" | "rate", string>;
  charts: Record<"steps" | "evaluations" | "rate", Figure>;
  rows: SweepRow[];
  notes: Record<"steps" | "evaluations" | "rate", string[]>;
}

export interface SweepRow {
  variant: number;
  sign: string;
  name: string;
  about: string;
  offers: Offer[];
}

export interface Task {
  goals: Record<string, any>[];
  may_change: ("parameters" | "sets" | "start" | "control" | "relaxation" | "sigma" | "perturbation" | "stop" | "results")[];
  hint: string;
  solution: Record<string, any> | null;
}

export interface TaskRequest {
  task: Task;
  given: Scene;
  scene: Scene;
}

/** `summary` stands for the lines while they are folded. */
export interface Theorem {
  lines: TheoremLine[];
  summary: string;
  applies: boolean;
  conclusion: string;
  knownAs: string | null;
}

/** The line on Î is no hypothesis, and has a verdict only if it holds. */
export interface TheoremLine {
  name: string;
  verdict: "holds" | "fails" | "not established" | null;
  sign: string;
  text: string;
  tip: string | null;
  detail: string | null;
  witness: Witness | null;
}

/** `labels` has its name in each dimension. A level set's `family` is a second choice. */
export interface Tool {
  name: string;
  type: string;
  labels: Record<string, string>;
  family: string | null;
  hint: string;
}

export interface Variant {
  control: Control;
  relaxation: Relaxation | number | string;
  perturbation: Perturbation;
  name: string;
  method?: "dykstra" | "douglas_rachford";
}

export interface Verdict {
  goals: Goal[];
  done: boolean;
}

/** The stage shows at least `size` around `center`; left out, they are fitted. A lesson is known by a hash of its scenes, so a new field is None unless it is given. */
export interface View {
  step: number;
  explain: boolean | null;
  stage: "cut" | "average" | "relax" | "perturb" | null;
  center: number[] | null;
  size: number | null;
  azimuth: number;
  elevation: number;
  follow: boolean;
  held: boolean | null;
  graph: number | null;
  layers: ("sets" | "q" | "path" | "bound" | "cuts" | "balls" | "lens" | "grid" | "fejer" | "sigma")[];
  hidden: ("parameters" | "sets" | "start" | "control" | "relaxation" | "sigma" | "perturbation" | "stop" | "results")[];
  locked: ("parameters" | "sets" | "start" | "control" | "relaxation" | "sigma" | "perturbation" | "stop" | "results")[];
  study: Study | null;
}

/** Where to look to see that a hypothesis fails. */
export interface Witness {
  step: number | null;
  points: number[][];
}

/** What is said of a whole step, and at each of its stages: null for one that is skipped. */
export interface Wording {
  whole: string;
  stages: (string | null)[];
}

/** In a draft, a value may be as it was typed. */
export interface WrittenClaim {
  that: string;
  equals?: any;
  below?: number | string;
  above?: number | string;
  within?: number;
  says?: string;
}

export interface WrittenPage {
  text: string;
  scene: Scene;
  predict?: WrittenPredict;
  reveal?: string;
  claims?: WrittenClaim[];
  task?: WrittenTask;
}

export interface WrittenPredict {
  question: string;
  choices?: string[];
  answer?: number;
  click?: string;
  within?: number;
}

export interface WrittenTask {
  goals: WrittenClaim[];
  may_change: ("parameters" | "sets" | "start" | "control" | "relaxation" | "sigma" | "perturbation" | "stop" | "results")[];
  hint?: string;
  solution?: Record<string, any>;
}
