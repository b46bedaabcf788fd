import { buffer } from 'node:stream/consumers'
import { stringify } from 'csv-stringify/sync'
import ExcelJS from 'exceljs'
import { describe, expect, test, vi } from 'vitest'
import { ZipFile } from 'yazl'
import { ReadingOptions } from './options.ts'
import { read } from './read.ts'

const ROWS = [
  ['Title', 'List', 'Notes', 'Due date', 'Done', 'Tags'],
  ['Order flour, rye', 'Café', 'Say "when";\nthen 5 €', '2027-03-12', 'no', 'food, weekly'],
  ['Fix the oven', 'Repairs', '', '2027-11-25', 'yes', ''],
]
const EXPECTED = [
  {
    title: 'Order flour, rye',
    list: 'Café',
    notes: 'Say "when";\nthen 5 €',
    dueOn: '2027-03-12',
    done: false,
    tags: ['food', 'weekly'],
  },
  { title: 'Fix the oven', list: 'Repairs', notes: '', dueOn: '2027-11-25', done: true, tags: [] },
]

const csv = (rows = ROWS, options = {}) => stringify(rows, options)
const readFile = (content, options = {}) =>
  read(Buffer.from(content), ReadingOptions.parse(options))
const withDates = (...dates) =>
  csv([['Title', 'Due'], ...dates.map((date, index) => [`t${index}`, date])])
const daysOf = async (...file) => (await readFile(...file)).todos.map(({ dueOn }) => dueOn)

async function workbook(sheets) {
  const book = new ExcelJS.Workbook()
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows)
  return Buffer.from(await book.xlsx.writeBuffer())
}

test.each([
  ['clean', () => csv()],
  ['with a byte-order mark', () => `\ufeff${csv()}`],
  ['in UTF-16', () => Buffer.from(`\ufeff${csv(ROWS, { delimiter: '\t' })}`, 'utf16le')],
  ['in UTF-16, big end first and unmarked', () => Buffer.from(csv(), 'utf16le').swap16()],
  ['in Windows-1252', () => Buffer.from(csv().replace('€', '\x80'), 'latin1')],
  ['with semicolons', () => csv(ROWS, { delimiter: ';' })],
  ['that declares its separator', () => `sep=|\n${csv(ROWS, { delimiter: '|' })}`],
  ['with Windows line ends', () => csv().replaceAll('\n', '\r\n')],
  ['with old Mac line ends', () => csv().replaceAll('\n', '\r')],
  ['with a title above the header', () => `Tasks\nExported by Ana, 2027;;\n\n${csv()}`],
  [
    'with blank rows',
    () => csv([[], ROWS[0], ['', '', '', '', '', ''], ROWS[1], [' '], ROWS[2], []]),
  ],
  [
    'with headers in another case',
    () => csv([[' TITLE ', 'list', 'NOTES', 'due_date', 'done?', 'TAGS'], ...ROWS.slice(1)]),
  ],
  ['with its columns in another order', () => csv(ROWS.map((row) => row.toReversed()))],
  ['joined to another', () => csv([ROWS[0], ROWS[1], ROWS[0], ROWS[2]])],
  [
    'as a workbook',
    () =>
      workbook({
        Cover: [['Hello']],
        Work: [
          ['Plan'],
          [],
          ROWS[0],
          ROWS[1].with(3, new Date('2027-03-12')),
          ROWS[2].with(4, true),
        ],
      }),
  ],
])('a file %s reads as a clean one does', async (_how, make) => {
  expect((await readFile(await make())).todos).toMatchObject(EXPECTED)
})

test('a file of one column keeps its commas', async () => {
  expect((await readFile('Task\nFlour, rye\nOven\n')).todos.map(({ title }) => title)).toEqual([
    'Flour, rye',
    'Oven',
  ])
})

describe('dates', () => {
  test.each([
    '2027/3/12',
    '2027.03.12',
    '20270312',
    '2027-03-12T23:30:00-11:00',
    '2027-03-12 09:00',
    '2027年3月12日',
    '12 March 2027',
    'Mar 12, 2027',
    'March 12th, 2027 at 9:00 PM',
    '12-MAR-27',
    '12/Mar/27 1:05 AM',
    'Friday, 12 March 2027',
    '12. März 2027',
    '12 de marzo de 2027',
    '46458',
  ])('%s is 12 March', async (written) => {
    expect(await daysOf(withDates(written))).toEqual(['2027-03-12'])
  })

  test('the order of day and month comes from the whole column, or from another', async () => {
    expect(await daysOf(withDates('01/02/2027', '', '25/02/2027'))).toEqual([
      '2027-02-01',
      null,
      '2027-02-25',
    ])
    expect(await daysOf(withDates('1.2.27', '2.25.27'))).toEqual(['2027-01-02', '2027-02-25'])
    expect(await daysOf(withDates('03/03/2027'))).toEqual(['2027-03-03'])
    expect(await daysOf('Title,Due,Created\na,01/02/2027,12/31/2026')).toEqual(['2027-01-02'])
  })

  test('where the order stays open it is asked for, with the row and the value', async () => {
    const file = withDates('03/03/2027', '01/02/2027')
    expect(await readFile(file)).toMatchObject({
      todos: [],
      problem: { needs: 'dateOrder', message: expect.stringContaining('“01/02/2027” in row 3') },
    })
    expect(await daysOf(file, { dateOrder: 'mdy' })).toEqual(['2027-03-03', '2027-01-02'])
    expect((await readFile(withDates('25/02/2027', '02/25/2027'))).problem.message).toContain(
      'two orders',
    )
    expect((await readFile(withDates('27-03-12'))).problem.needs).toBe('dateOrder')
  })

  test('what is no date is named, and kept in the notes', async () => {
    const { todos, warnings } = await readFile(withDates('2027-02-30', 'next sprint'))
    expect(todos).toMatchObject([
      { dueOn: null, notes: 'Due: 2027-02-30' },
      { dueOn: null, notes: 'Due: next sprint' },
    ])
    expect(warnings).toEqual([
      expect.stringContaining('row 2 (“2027-02-30”), row 3 (“next sprint”)'),
    ])
  })
})

test('Asana: a subtask finds its own parent among those of one name', async () => {
  const { format, todos, warnings } = await readFile(
    csv([
      [
        'Task ID',
        'Created At',
        'Completed At',
        'Name',
        'Section/Column',
        'Assignee',
        'Assignee Email',
        'Parent task',
      ],
      ['1208000000000001', '2027-01-01', '', 'Spring', 'Menus', 'Ana', 'ana@example.com', ''],
      ['1208000000000002', '2027-01-01', '', 'Review', '', '', '', 'Spring'],
      ['1208000000000003', '2027-01-01', '', 'Autumn', 'Later', '', '', ''],
      ['1208000000000004', '2027-01-01', '', 'Review', '', '', '', 'Autumn'],
      ['1208000000000005', '2027-01-01', '2027-01-02', 'Taste', '', '', '', 'Review'],
      ['1208000000000006', '2027-01-01', '', 'Stray', '', '', '', 'Winter'],
    ]),
  )
  expect(format).toBe('asana')
  expect(todos.map(({ parent, list, done }) => [parent, list, done])).toEqual([
    [null, 'Menus', false],
    [0, 'Menus', false],
    [null, 'Later', false],
    [2, 'Later', false],
    [3, 'Later', true],
    [null, 'Imported', false],
  ])
  expect(todos[0].assignees).toEqual([['Ana', 'ana@example.com']])
  expect(warnings).toEqual([
    'These columns tell rows apart, and are not shown: Task ID.',
    'These columns were left out: Created At.',
    expect.stringContaining('row 7 (“Winter”)'),
  ])
})

test('Jira: repeated columns, comments, and a parent further down', async () => {
  const { format, todos } = await readFile(
    csv([
      [
        'Summary',
        'Issue key',
        'Issue id',
        'Parent id',
        'Status',
        'Resolved',
        'Due date',
        'Labels',
        'Labels',
        'Comment',
        'Comment',
      ],
      ['Child', 'OV-2', '102', '101', 'Fixed', '26/Jun/27 8:22 PM', '', '', '', '', ''],
      [
        'Parent',
        'OV-1',
        '101',
        '',
        'In Progress',
        '',
        '25/Jun/27 12:00 AM',
        'hot',
        'urgent',
        '24/Jun/27 09:00;ana;One; two',
        '',
      ],
    ]),
  )
  expect(format).toBe('jira')
  expect(todos).toMatchObject([
    { parent: 1, list: 'In Progress', done: true },
    {
      dueOn: '2027-06-25',
      done: false,
      tags: ['hot', 'urgent'],
      comments: ['One; two\n\n(ana, 24/Jun/27 09:00)'],
    },
  ])
})

test('Todoist: sections, indents, labels, comments and phrases', async () => {
  vi.useFakeTimers({ now: new Date('2027-03-12T12:00Z'), toFake: ['Date'] })
  const row = (type, content, indent = '', date = '') => [
    type,
    content,
    '',
    '',
    indent,
    'Ana (7)',
    '',
    date,
    'en',
  ]
  const { format, todos, lists, warnings } = await readFile(
    csv([
      [
        'TYPE',
        'CONTENT',
        'DESCRIPTION',
        'PRIORITY',
        'INDENT',
        'AUTHOR',
        'RESPONSIBLE',
        'DATE',
        'DATE_LANG',
      ],
      row('meta', 'view_style=list'),
      row('section', 'Shop'),
      row('task', 'Mail ana@example.com @admin @à-faire', 1, 'every monday at 9am'),
      row('note', 'Ask first'),
      row('task', 'Stamp', 2, '1 Feb'),
      row('task', 'Sweep', 1, 'every last day'),
      row('section', 'Empty'),
    ]),
  ).finally(() => vi.useRealTimers())

  expect([format, lists]).toEqual(['todoist', ['Shop', 'Empty']])
  expect(todos).toMatchObject([
    {
      title: 'Mail ana@example.com',
      tags: ['admin', 'à-faire'],
      dueOn: '2027-03-15',
      repeat: 'weekly',
      comments: ['Ask first\n\n(Ana)'],
    },
    { parent: 0, dueOn: '2027-02-01', list: 'Shop' },
    { parent: null, dueOn: null, notes: 'Due: every last day' },
  ])
  expect(warnings.at(-1)).toContain('every last day')
})

test('Trello: order, checklists, comments, the day in a zone, and what is missing', async () => {
  const board = {
    lists: [
      { id: 'b', name: 'Second', pos: 2 },
      { id: 'a', name: 'First', pos: 1 },
    ],
    cards: [
      {
        id: '1',
        name: 'Old',
        idList: 'b',
        pos: 1,
        closed: true,
        attachments: [{ name: 'Plan', url: 'https://example.org/p' }],
      },
      {
        id: '2',
        name: 'Oven',
        idList: 'a',
        pos: 9,
        due: '2027-03-12T23:00:00.000Z',
        labels: [{ name: '', color: 'red' }],
        idMembers: ['m'],
        badges: { comments: 3 },
      },
    ],
    checklists: [
      {
        idCard: '2',
        checkItems: [
          { id: 'y', name: 'Heat', pos: 2, state: 'complete' },
          { id: 'x', name: 'Clean', pos: 1 },
        ],
      },
    ],
    members: [{ id: 'm', fullName: 'Ana Ferreira', username: 'ana' }],
    actions: [
      {
        type: 'commentCard',
        date: '2027-01-01T10:00:00Z',
        memberCreator: { fullName: 'Ben' },
        data: { text: 'Hot', card: { id: '2' } },
      },
    ],
  }
  const { todos, warnings } = await readFile(JSON.stringify(board), { timeZone: 'Asia/Tokyo' })
  expect(todos).toMatchObject([
    {
      title: 'Oven',
      list: 'First',
      dueOn: '2027-03-13',
      tags: ['red'],
      comments: ['Hot\n\n(Ben, 2027-01-01)'],
    },
    { title: 'Clean', parent: 0, done: false },
    { title: 'Heat', parent: 0, done: true },
    { title: 'Old', done: true, notes: '- Plan: https://example.org/p' },
  ])
  expect(warnings.join('\n')).toMatch(/older comments.*Oven” \(2\)[^]*Archived.*Old[^]*Attachments/)
})

test('nothing is dropped in silence', async () => {
  const { todos, warnings } = await readFile(
    csv([
      ['Title', 'Cost', 'Done', 'ID', 'Parent'],
      ['', '5'],
      ['x'.repeat(600), '', 'maybe'],
      ['a', '', '', '1', '2', 'extra'],
      ['b', '', '', '2', '1'],
    ]),
  )
  expect([todos[0].title.length, todos[0].notes.length]).toEqual([500, 600])
  for (const named of [
    'Cost',
    'no title were left out: row 2',
    '“maybe”',
    'last header were left out: row 4',
    "each other's parents",
    'Long titles',
  ]) {
    expect(warnings.join('\n')).toContain(named)
  }
})

test('a column can be named by hand', async () => {
  const file = 'Was;Wann\nOfen;25.02.2027\n'
  expect(await readFile(file)).toMatchObject({
    columns: [{ name: 'Was' }, { name: 'Wann' }],
    problem: { needs: 'columns' },
  })
  expect(
    (
      await readFile(file, {
        columns: [
          { name: 'was', field: 'title' },
          { name: 'Wann', field: 'due' },
        ],
      })
    ).todos,
  ).toMatchObject([{ title: 'Ofen', dueOn: '2027-02-25' }])
})

test('another alphabet is not guessed at', async () => {
  const file = Buffer.concat([Buffer.from('Title\n'), Buffer.from('cff0e8e2e5f2', 'hex')])
  expect((await readFile(file)).problem.needs).toBe('encoding')
  expect((await readFile(file, { encoding: 'windows-1251' })).todos[0].title).toBe('Привет')
})

function bomb({ lies }) {
  const archive = new ZipFile()
  archive.addBuffer(Buffer.alloc(lies ? 1024 ** 2 : 201 * 1024 ** 2), 'xl/worksheets/sheet1.xml', {
    compressionLevel: 1,
  })
  archive.end()
  return buffer(archive.outputStream).then((bytes) => {
    if (lies) bytes.writeUInt32LE(10, bytes.lastIndexOf('PK\x01\x02') + 24)
    return bytes
  })
}

test.each([
  ['is empty', () => '\n\n'],
  ['holds no to-dos', () => 'Title,Due\n'],
  ['in or after row 3 is never closed', () => 'Title,Notes\na,b\nc,"d\ne,f\n'],
  ['damaged or has been cut short', () => '{"lists": ['],
  ['JSON below a comment', () => '// My board\r\n{"lists": []}'],
  ['or a code fence', () => '```json\n{\n  "lists": []\n}\n```'],
  ['not the export of a Trello board', () => '{"tasks": []}'],
  ['not a CSV', () => '%PDF-1.7'],
  ['old or password-protected', () => Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ['more than 100,000 rows', () => `Title\n${'a\n'.repeat(100_001)}`],
  [
    'names 201 lists',
    () =>
      csv([['Title', 'List'], ...Array.from({ length: 201 }, (_nothing, index) => ['a', index])]),
  ],
  ['unpacks to more than 200 MiB', () => bomb({ lies: false })],
  ['is damaged', () => bomb({ lies: true })],
])('a refusal says: %s', async (reason, make) => {
  expect((await readFile(await make())).problem.message).toContain(reason)
})

describe('nothing is misread in silence', () => {
  const titlesOf = async (text) => (await readFile(text)).todos.map(({ title }) => title)

  test('a banner or a row of data is not taken for the header', async () => {
    expect(await titlesOf('Tasks,exported today\nTitle,Due,Notes\nWrite,2027-01-01,hello')).toEqual(
      ['Write'],
    )
    expect(await titlesOf('Title\nCall Ana, Bob\nTask, then rest')).toEqual([
      'Call Ana, Bob',
      'Task, then rest',
    ])
    const { problem, columns } = await readFile('Action,Type\nFix,Bug\nWrite,Task\nShip,Story')
    expect([problem.needs, columns[0].name]).toEqual(['columns', 'Action'])
  })

  test("a last row of totals is left out and named, but not from Longhouse's own export", async () => {
    expect(await readFile('Title,Hours\nRye,2\nTotal,2')).toMatchObject({
      todos: [{ title: 'Rye' }],
      warnings: expect.arrayContaining([expect.stringContaining('below the table')]),
    })
    expect(await titlesOf('Title,Parent ID,Assignees,Repeat\nTotal,,,')).toEqual(['Total'])
  })

  test.each([
    [
      'Title,Notes\n"Urgent call,one\nSecond,two\nBuy 27" monitor,three\nFourth,four',
      'stray quotation mark',
    ],
    [
      'Summary,Issue key,Issue id,Status,Parent\nEpic,AB-1,100,To Do,\nStory,AB-2,101,In Review,100',
      'list of their parent',
    ],
    ['Title,Due\nFair,12-14 March', 'not whole dates'],
    ['Title,Due\nFair,Mar 12-14', 'not whole dates'],
  ])('%j is warned of', async (text, warning) => {
    expect((await readFile(text)).warnings).toContainEqual(expect.stringContaining(warning))
  })

  test('rows of two files that differ only in their id are two to-dos', async () => {
    const [first, second] = await Promise.all([1, 2].map((id) => readFile(`ID,Title\n${id},Sign`)))
    expect(first.todos[0].key).not.toBe(second.todos[0].key)
  })
})
