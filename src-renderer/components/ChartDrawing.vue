<script setup lang="ts">
import { h, type VNode } from 'vue';
import { DRAWING_STYLE, type Drawing } from '@shared/charts/drawing';

const props = defineProps<{ drawing: Drawing }>();

/** A template would give each shape a slot, a text node and a copy of its attributes. */
function Shapes(): VNode[] {
  return props.drawing.map(({ tag, attributes, text }) => h(tag, attributes, text));
}
</script>

<template>
  <svg width="100%" height="100%" aria-hidden="true" v-bind="DRAWING_STYLE"><Shapes /></svg>
</template>
