package org.ictal.host.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.ictal.core.Arena;
import org.ictal.core.engine.Reading;
import org.ictal.core.feature.FeatureBank;
import org.ictal.core.feature.FeatureSet;
import org.ictal.host.labels.Seizure;
import org.ictal.host.learn.Example;
import org.ictal.host.measured.Stretch;
import org.ictal.host.measured.Take;

/** A bounded, seeded sample of labelled windows with their features, from which balanced training sets are made. */
final class WindowSample {
    /** Each take is replayed again as if switched on during its seizure, with no baseline. This weighs those. */
    private static final double LATE_START_WEIGHT = 0.5;

    private static final double EARLY_SECONDS = 30;
    private static final double LATE_WEIGHT = 0.4;

    private enum Cohort {
        PATIENTS(2),
        CONTROLS(2),
        BORROWED(1);

        final int parts;

        Cohort(int parts) {
            this.parts = parts;
        }
    }

    private record Group(int label, Cohort cohort, String subject) {}

    private final Lesson lesson;
    private final FeatureSet features;
    private final double[] keptShare;
    private final IdentityHashMap<Stretch, List<Example>> windows = new IdentityHashMap<>();

    /** Takes about {@code mostPerClass} windows of each class, or all there are. */
    WindowSample(List<Stretch> stretches, Lesson lesson, FeatureSet features, int mostPerClass, long seed) {
        this.lesson = lesson;
        this.features = features;
        double[] available = new double[lesson.classes()];
        for (Stretch stretch : stretches) {
            int[] counts = lesson.counts(stretch);
            for (int label = 0; label < counts.length; label++) {
                available[label] += (double) counts[label] * stretch.takes().size();
            }
        }
        keptShare = Arrays.stream(available).map(count -> mostPerClass / count).toArray();
        List<List<Example>> taken =
                stretches.parallelStream().map(each -> collect(each, seed)).toList();
        for (int i = 0; i < stretches.size(); i++) {
            windows.put(stretches.get(i), taken.get(i));
        }
    }

    private List<Example> collect(Stretch stretch, long seed) {
        SplittableRandom random = new SplittableRandom(stretch.seed(seed));
        List<Example> taken = new ArrayList<>();
        for (Take take : stretch.takes()) {
            taken.addAll(replay(stretch, take, 0, random));
            if (startsLateToo(stretch)) {
                Seizure first = stretch.labels().seizures().get(0);
                double startSeconds = first.onsetSeconds() + random.nextDouble() * first.durationSeconds() / 2;
                replay(stretch, take, startSeconds, random)
                        .forEach(window -> taken.add(window.weighing(LATE_START_WEIGHT * window.weight())));
            }
        }
        return taken;
    }

    /** Part of augmentation, so a recipe without altered copies learns from its data as it is. */
    private boolean startsLateToo(Stretch stretch) {
        return isDetection() && stretch.hasSeizure() && stretch.takes().size() > 1;
    }

    /** The baseline is never held here: holding it by the labels would write them into the features. */
    private List<Example> replay(Stretch stretch, Take take, double startSeconds, SplittableRandom random) {
        List<Example> taken = new ArrayList<>();
        FeatureBank bank = new FeatureBank(lesson.frontEnd(), features, stretch.layout(), Arena.unlimited());
        take.replay(stretch.fromSeconds() + startSeconds, stretch.toSeconds(), (time, reading, measures, good) -> {
            if (reading != Reading.MEASURED) {
                bank.skip();
                return;
            }
            float[] values = bank.update(measures, good, false);
            OptionalInt label = lesson.label(stretch, take, time);
            if (label.isPresent() && random.nextDouble() < keptShare[label.getAsInt()]) {
                taken.add(new Example(
                        values.clone(), label.getAsInt(), emphasis(stretch, time), lesson.origin(stretch, take, time)));
            }
        });
        return taken;
    }

    /**
     * The windows of some of the stretches, weighted so that each class sums to one. Within a class a
     * subject counts by the square root of their windows, so no one person dominates. Patients, controls
     * and borrowed recordings each get a fixed share, or the classes could be told apart by amplifier.
     */
    List<Example> balanced(List<Stretch> stretches) {
        Set<String> patients = stretches.stream()
                .filter(stretch -> isDetection() && stretch.hasSeizure())
                .map(Stretch::subject)
                .collect(Collectors.toSet());
        Map<Group, List<Example>> groups = new LinkedHashMap<>();
        for (Stretch stretch : stretches) {
            Cohort cohort = patients.contains(stretch.subject()) ? Cohort.PATIENTS : Cohort.CONTROLS;
            for (Example window : of(stretch)) {
                Group group =
                        new Group(window.label(), stretch.borrowed() ? Cohort.BORROWED : cohort, stretch.subject());
                groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(window);
            }
        }
        Map<Integer, Map<Cohort, Double>> roots = new HashMap<>();
        groups.forEach((group, members) -> roots.computeIfAbsent(group.label(), unused -> new EnumMap<>(Cohort.class))
                .merge(group.cohort(), Math.sqrt(members.size()), Double::sum));
        List<Example> examples = new ArrayList<>();
        groups.forEach((group, members) -> {
            Map<Cohort, Double> cohorts = roots.getOrDefault(group.label(), Map.of());
            double parts =
                    cohorts.keySet().stream().mapToInt(cohort -> cohort.parts).sum();
            double share = group.cohort().parts / parts / cohorts.getOrDefault(group.cohort(), 1.0);
            double weight = share
                    * Math.sqrt(members.size())
                    / members.stream().mapToDouble(Example::weight).sum();
            members.forEach(window -> examples.add(window.weighing(weight * window.weight())));
        });
        return examples;
    }

    /** The late, violent part of a seizure is easy, looks most like an artefact, and comes too late to matter. */
    private double emphasis(Stretch stretch, double endSeconds) {
        for (Seizure seizure : stretch.labels().seizures()) {
            double sinceOnset = endSeconds - stretch.fromSeconds() - seizure.onsetSeconds();
            if (isDetection() && sinceOnset > EARLY_SECONDS && sinceOnset <= seizure.durationSeconds()) {
                return LATE_WEIGHT;
            }
        }
        return 1;
    }

    private boolean isDetection() {
        return lesson.labelling().task().isDetection();
    }

    private List<Example> of(Stretch stretch) {
        return windows.getOrDefault(stretch, List.of());
    }
}
