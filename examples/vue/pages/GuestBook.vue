<script setup lang="ts">
import { Deferred, Form, usePage } from '@inertiajs/vue3'

defineProps<{ names: string[]; count?: number }>()
const page = usePage()
</script>

<template>
  <main>
    <h1>Guest book</h1>
    <p v-for="message in page.flash.success" :key="message" role="status">{{ message }}</p>

    <Form v-slot="{ errors }" action="/guests" method="post" reset-on-success>
      <label>Name <input name="name" /></label>
      <button>Sign</button>
      <p v-if="errors.name" role="alert">{{ errors.name }}</p>
    </Form>

    <ul>
      <li v-for="(name, index) in names" :key="index">{{ name }}</li>
    </ul>
    <Deferred data="count">
      <template #fallback>Counting…</template>
      <p>Guests so far: {{ count }}</p>
    </Deferred>
  </main>
</template>
