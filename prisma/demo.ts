// The workspace of `--demo`: an invented bakery. Every person and figure in it is made up.

export const DEMO_PEOPLE = {
  ana: 'Ana Ferreira',
  ben: 'Ben Okafor',
  chloe: 'Chloé Martin',
  daichi: 'Daichi Mori',
  eva: 'Eva Lindqvist',
}

type Who = keyof typeof DEMO_PEOPLE

export interface DemoFile {
  name: string
  /** For a name that ends in `.png`, the SVG to draw it from. */
  text: string
}

export interface DemoPost {
  by: Who
  hoursAgo: number
  title: string
  body: string
  tags?: string[]
  pinned?: boolean
  attachments?: DemoFile[]
  comments?: [Who, string][]
}

export interface DemoTodo {
  title: string
  /** Days from today. */
  dueIn?: number
  done?: boolean
  who?: Who[]
  tags?: string[]
  notes?: string
  repeat?: string
  subtasks?: { title: string; done?: boolean }[]
  comments?: [Who, string][]
}

export interface DemoProject {
  name: string
  description: string
  owner: Who
  members: Partial<Record<Who, 'editor' | 'viewer'>>
  posts: DemoPost[]
  lists: Record<string, DemoTodo[]>
  chat?: [by: Who, hoursAgo: number, body: string][]
  /** By folder, where the empty name is the top. */
  folders?: Record<string, DemoFile[]>
}

function drawing(name: string, background: string, shapes: string): DemoFile {
  const text = `<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="900" viewBox="0 0 120 90"><path d="M0 0h120v90H0z" fill="${background}"/>${shapes}</svg>`
  return { name, text }
}

const floorPlan = drawing(
  'Floor plan.png',
  '#eef3f1',
  `<path d="M14 14h22v18H14z" fill="#d9825b"/><path d="M14 58h30v8H14zM66 24h8v42h-8z" fill="#c9a36a"/>
   <g fill="#8fbfb2"><circle cx="88" cy="26" r="5"/><circle cx="88" cy="44" r="5"/><circle cx="88" cy="62" r="5"/></g>
   <path d="M110 52v28H10V10h100v28M54 10v28m0 14v28" fill="none" stroke="#23433c" stroke-width="1.5"/>`,
)

const shopFront = drawing(
  'Shop front.png',
  '#f6e9d7',
  `<path d="M14 20h92v62H14z" fill="#12705f"/><path d="M20 44h52v28H20zM80 44h20v38H80z" fill="#fdf3c9"/>
   <path d="M14 30h92l4 10H10z" fill="#fff"/><path d="M0 82h120v8H0z" fill="#b9ab98"/>
   <g fill="#c98a45"><ellipse cx="32" cy="67" rx="7" ry="4"/><ellipse cx="47" cy="67" rx="6" ry="5"/><ellipse cx="61" cy="68" rx="7" ry="3"/></g>`,
)

const harbourStreet: DemoProject = {
  name: 'Harbour Street opening',
  description: 'Demo project. Everything between signing the lease and selling the first loaf.',
  owner: 'ana',
  members: { ben: 'editor', chloe: 'editor', daichi: 'editor', eva: 'viewer' },
  posts: [
    {
      by: 'ben',
      hoursAgo: 2,
      title: 'The oven arrives on Thursday',
      tags: ['fit-out'],
      attachments: [floorPlan],
      comments: [['daichi', 'I can be there from six, and I will bring the pallet truck.']],
      body: `The haulier confirmed **Thursday between 7 and 9**. It weighs 1,400 kg and clears the door by four centimetres, so the frame comes off on Wednesday evening.

## What we need on the day

1. The loading bay clear from 6:30
2. Two people to guide it along the corridor
3. The electrician on site by 10

> The stone has to dry out for three days at low heat before we can bake on it.

That puts the first test bake on Monday.`,
    },
    {
      by: 'chloe',
      hoursAgo: 21,
      title: 'Opening menu, second draft',
      tags: ['menu', 'decision'],
      comments: [
        ['ben', 'Six is right. Could the focaccia come out at **10:30**, ahead of lunch?'],
        ['chloe', 'Yes, if the rye goes in first.'],
        ['ana', 'Agreed. Let us print it.'],
      ],
      body: `I cut the list from fourteen breads to six. With one oven and two bakers, we can do six well and still have warm loaves at four in the afternoon.

| Bread | First out | A day |
|---|---|--:|
| Country sourdough | 7:00 | 120 |
| Seeded rye | 7:00 | 40 |
| Baguette | 7:30 | 150 |
| Focaccia | 11:00 | 30 |
| Milk bread | 8:00 | 36 |
| Cardamom bun | 7:00 | 200 |

The costings are attached. Rye is the one to watch: the seeds are a third of its cost.`,
      attachments: [
        {
          name: 'Menu costings.csv',
          text: 'Bread,Cost,Price\nCountry sourdough,1.42,5.50\nSeeded rye,2.10,6.00\nBaguette,0.61,2.80\nFocaccia,1.05,4.20\nMilk bread,1.38,4.80\nCardamom bun,0.74,3.40\n',
        },
      ],
    },
    {
      by: 'daichi',
      hoursAgo: 52,
      title: 'Notes from the fire inspection',
      tags: ['fit-out'],
      body: `We passed, with two things to mend before opening:

- The exit sign over the back door needs its own battery.
- Flour may not be stored within two metres of the oven, so the rack moves to the north wall.

No second visit is needed. A photo of each will do.`,
    },
    {
      by: 'ana',
      hoursAgo: 120,
      title: 'We have the keys',
      pinned: true,
      body: `The lease is signed and Harbour Street is ours for five years. The plan is to open in six weeks, with two quiet days for neighbours first.

Post decisions here, so that nobody has to search their messages for them. Anything with a date goes in the to-dos.`,
    },
  ],
  folders: {
    '': [
      shopFront,
      floorPlan,
      {
        name: 'Opening hours.txt',
        text: 'Monday: closed\nTuesday to Friday: 7:00 to 17:00\nSaturday and Sunday: 8:00 to 14:00\n',
      },
    ],
    Suppliers: [
      { name: 'Flour order.csv', text: 'Flour,Sacks a week\nWhite,18\nRye,4\nWholemeal,3\n' },
    ],
  },
  chat: [
    ['ana', 27, 'The electrician has looked at the back room. There is space for the new supply.'],
    ['ben', 26.9, 'Good, the oven needs it. I will confirm the delivery.'],
    ['ben', 26.85, 'Confirmed for **Thursday morning**.'],
    ['chloe', 1.2, 'The sign painter has sent two greens. I like the darker one.'],
    ['chloe', 1.15, '@Ana Ferreira can you look before noon? She orders the paint today.'],
    ['ben', 0.4, 'Darker, from me too.'],
  ],
  lists: {
    'Fit-out': [
      { title: 'Fit a battery to the back exit sign', dueIn: -1, who: ['ana'], tags: ['safety'] },
      {
        title: 'Take the door frame off for the oven',
        dueIn: 0,
        who: ['ana', 'ben'],
        notes: 'The oven is **92 cm** wide, and the frame is 88. Keep the trim: it goes back on.',
        subtasks: [
          { title: 'Measure the opening', done: true },
          { title: 'Borrow a pry bar' },
          { title: 'Cover the new tiles' },
        ],
        comments: [['ben', 'I can be there from seven.']],
      },
      { title: 'Book the electrician for the three-phase supply', dueIn: 1, who: ['ben'] },
      { title: 'Oil the counter top', dueIn: 9 },
      { title: 'Tile the bakehouse floor', done: true },
      { title: 'Order the proving cabinet', done: true },
    ],
    'Opening week': [
      { title: 'Invite the neighbours to the quiet days', dueIn: 12, who: ['chloe'] },
      { title: 'Order flour', dueIn: 3, repeat: 'weekly', who: ['ana'], tags: ['suppliers'] },
      { title: 'Print price labels with allergens', dueIn: 16 },
      { title: 'Hire a second weekend server' },
      { title: 'Register with the council', done: true },
    ],
  },
}

const onlineOrders: DemoProject = {
  name: 'Online orders',
  description: 'Demo project. Order by ten at night, collect from seven.',
  owner: 'daichi',
  members: { ana: 'editor', eva: 'editor' },
  posts: [
    {
      by: 'eva',
      hoursAgo: 6,
      title: 'What twelve regulars told us',
      body: `Nine of the twelve want a **standing order** more than they want a shop. They buy the same thing every Saturday, and only worry that it will have sold out.

I suggest that we build that first, and leave the basket for later.`,
    },
    {
      by: 'daichi',
      hoursAgo: 75,
      title: 'How orders reach the bakehouse',
      body: `At 22:05 the day's orders become one sheet, sorted by mixing time:

\`\`\`
03:00  Country sourdough   34
03:40  Seeded rye          11
04:15  Cardamom bun        62
\`\`\`

It prints by itself, so nobody needs a screen with floury hands.`,
    },
  ],
  lists: {
    'First version': [
      { title: 'Sketch the standing order page', dueIn: 3 },
      { title: 'Choose a card payment provider', dueIn: 7 },
      { title: 'Photograph the six breads' },
      { title: 'Interview twelve regulars', done: true },
    ],
  },
}

const handbook: DemoProject = {
  name: 'Team handbook',
  description: 'Demo project. How we work, written down once.',
  owner: 'ana',
  members: { ben: 'viewer', chloe: 'editor', daichi: 'viewer', eva: 'viewer' },
  posts: [
    {
      by: 'chloe',
      hoursAgo: 200,
      title: 'Feeding the starter',
      body: `Twice a day, at 5:00 and at 14:00.

1. Keep 200 g and use the rest.
2. Add 1 kg of water at 26 °C.
3. Add 900 g of white flour and 100 g of rye.

Write the time on the tub. If it smells of nail varnish it is hungry, not dead.`,
    },
  ],
  lists: { 'To write': [{ title: 'Closing the shop' }, { title: 'Swapping a shift', done: true }] },
}

export const DEMO_PROJECTS = [harbourStreet, onlineOrders, handbook]
