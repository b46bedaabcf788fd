import {
  expect,
  expectAccessible,
  heading,
  holdRequests,
  test,
  toasts,
} from './support/fixtures.ts'

test('an owner adds a viewer, promotes them and removes them', async ({
  page,
  project,
  make,
  pageOf,
  consoleErrors,
}) => {
  consoleErrors.allowStatus(404)
  const ben = await make.person('Ben Okafor')
  const bens = await pageOf(ben)
  await bens.goto(project.path)
  await expect(heading(bens, 'Page not found')).toBeVisible()

  await page.goto(`${project.path}/settings`)
  await page.getByRole('combobox', { name: 'E-mail' }).fill(ben.email)
  await page.getByRole('combobox', { name: 'Role', exact: true }).selectOption('Viewer')
  await page.getByRole('button', { name: 'Add member' }).click()
  await expect(toasts(page)).toHaveText('Ben Okafor was added')

  await bens.goto(`${project.path}/posts`)
  await expect(heading(bens, 'Posts')).toBeVisible()
  await expect(bens.getByRole('link', { name: 'New post' })).toBeHidden()

  await page.getByRole('combobox', { name: 'Role of Ben Okafor' }).selectOption('Editor')
  await expect(toasts(page).last()).toHaveText('Role changed')
  await bens.reload()
  await expect(bens.getByRole('link', { name: 'New post' })).toBeVisible()

  await page.getByRole('button', { name: 'Remove Ben Okafor' }).click()
  await expectAccessible(page)
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click()
  await expect(toasts(page).last()).toHaveText('Member removed')
  await bens.reload()
  await expect(heading(bens, 'Page not found')).toBeVisible()
})

test('each form on the settings page shows its own errors', async ({ page, project }) => {
  await page.goto(`${project.path}/settings`)
  const details = page.getByRole('region', { name: 'Details' })
  const members = page.getByRole('region', { name: 'Members' })

  await details.getByRole('textbox', { name: 'Name' }).clear()
  await details.getByRole('button', { name: 'Save changes' }).click()
  await expect(details.getByRole('alert')).toHaveText('Give the project a name.')
  await expect(members.getByRole('alert')).toBeHidden()

  await members.getByRole('combobox', { name: 'E-mail' }).fill('nobody@example.com')
  await members.getByRole('button', { name: 'Add member' }).click()
  await expect(members.getByRole('alert')).toHaveText(/Nobody here has that address/)
  await expect(members.getByRole('combobox', { name: 'E-mail' })).toBeFocused()
  await expect(details.getByRole('alert')).toHaveText('Give the project a name.')
  await expectAccessible(page)
})

test('a field is checked as the person leaves it, and nothing is saved', async ({
  page,
  project,
  consoleErrors,
}) => {
  consoleErrors.allowStatus(422)
  await page.goto(`${project.path}/settings`)
  const name = page.getByRole('textbox', { name: 'Name' })

  await name.fill('x'.repeat(101))
  await name.press('Tab')
  await expect(name).toHaveAccessibleDescription('Use at most 100 characters.')

  await name.fill('Mill')
  const checked = page.waitForResponse((response) => response.status() === 204)
  await name.press('Tab')
  await checked
  await page.reload()
  await expect(name).toHaveValue(project.name)
})

test('the last owner is told why they cannot leave', async ({ page, project }) => {
  await page.goto(`${project.path}/settings`)
  await page.getByRole('button', { name: 'Leave project' }).click()
  await page.getByRole('dialog').getByRole('button', { name: 'Leave' }).click()
  await expect(page.getByRole('alert')).toHaveText(/A project needs an owner/)
})

test('the overview appears at once, and its panels follow', async ({ page, project, make }) => {
  await make.post(project)
  await make.todo(project)
  const release = await holdRequests(
    page,
    (request) => 'x-inertia-partial-data' in request.headers(),
  )

  await page.goto(project.path)
  await expect(page.getByRole('progressbar', { name: /^Loading/ })).toHaveCount(5)
  await expectAccessible(page)

  release()
  await expect(page.getByRole('region', { name: 'Recent posts' })).toContainText('Kick-off')
  await expect(page.getByRole('region', { name: 'Up next' })).toContainText('Buy flour')
  await expect(page.getByRole('region', { name: 'People' })).toContainText('Ana Ferreira')
})
