<script setup lang="ts">
import { DRAWING_STYLE, type Drawing } from '@shared/charts/drawing';

defineProps<{ drawing: Drawing }>();
</script>

<template>
  <svg width="100%" height="100%" aria-hidden="true" v-bind="DRAWING_STYLE">
    <component :is="tag" v-for="({ tag, attributes, text }, at) in drawing" :key="at" v-bind="attributes">
      {{ text }}
    </component>
  </svg>
</template>
