<script setup lang="ts" generic="Key extends string">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';

defineProps<{ label: string; sections: Record<Key, string> }>();
const chosen = defineModel<Key>({ required: true });
</script>

<template>
  <TabsRoot v-model="chosen" class="stack">
    <div class="row wraps head">
      <TabsList class="segments" :aria-label="label">
        <TabsTrigger v-for="(name, key) in sections" :key="key" :value="key"
          >{{ name }}<slot name="mark" :section="key as Key"
        /></TabsTrigger>
      </TabsList>
      <slot name="beside" />
    </div>
    <TabsContent :key="chosen" :value="chosen" class="stack grow content"><slot /></TabsContent>
  </TabsRoot>
</template>

<style scoped>
.head {
  flex: none;
}
.content {
  min-height: 0;
}
</style>
