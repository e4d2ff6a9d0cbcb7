<script setup lang="ts">
import SectionTabs from '../components/SectionTabs.vue';
import BenchSection from '../lab/BenchSection.vue';
import CampaignSection from '../lab/CampaignSection.vue';
import CompareSection from '../lab/CompareSection.vue';
import FiguresSection from '../lab/FiguresSection.vue';
import LotSection from '../lab/LotSection.vue';
import PlanSection from '../lab/PlanSection.vue';
import { LAB_SECTIONS, useLab } from '../stores/lab';

const CONTENT = {
  figures: FiguresSection,
  compare: CompareSection,
  ttff: CampaignSection,
  plans: PlanSection,
  bench: BenchSection,
  lots: LotSection,
};
const lab = useLab();
</script>

<template>
  <SectionTabs v-model="lab.section" class="view" label="Parts of the Lab" :sections="LAB_SECTIONS">
    <component :is="CONTENT[lab.section]" />
  </SectionTabs>
</template>
