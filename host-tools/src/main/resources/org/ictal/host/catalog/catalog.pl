% An Ictal catalog, version 1. Load it with: swipl FILE
%
% Times are seconds. seizureTimes counts from the start of the seizure's recording; all other times
% count from the start of the first recording on the same timeline. A patient's recordings share a
% timeline only where their headers say when each began.

:- dynamic((patient/1, eegRec/1, seizure/1, hasRecording/2, recordsSeizure/2, timeline/2, recTimes/3,
            samplingRate/2, channels/2, labelled/1, recClass/2, background/3, seizureTimes/3, seizureType/2)).
:- discontiguous((eegRec/1, seizure/1, hasRecording/2, recordsSeizure/2, timeline/2, recTimes/3,
                  samplingRate/2, channels/2, labelled/1, recClass/2, background/3, seizureTimes/3, seizureType/2)).

patientRecordings(Patient, Recording) :-
    hasRecording(Patient, Recording).

patientSeizures(Patient, Seizure) :-
    hasRecording(Patient, Recording),
    recordsSeizure(Recording, Seizure).

% Unlabelled is not the same as seizure-free.
seizureFree(Recording) :-
    labelled(Recording),
    \+ recordsSeizure(Recording, _).

seizureSpan(Seizure, Timeline, Onset, End) :-
    seizureTimes(Seizure, From, To),
    recordsSeizure(Recording, Seizure),
    timeline(Recording, Timeline),
    recTimes(Recording, Start, _),
    Onset is Start + From,
    End is Start + To.

seizure_in_time_window(From, To, Seizure) :-
    seizureSpan(Seizure, _, Onset, End),
    Onset =< To,
    End >= From.

% No other labelled seizure ended within the lead time before it.
leadSeizure(Seizure) :-
    seizureSpan(Seizure, Timeline, Onset, _),
    leadSeconds(Lead),
    \+ ( timeline(Recording, Timeline),
         recordsSeizure(Recording, Other),
         seizureSpan(Other, Timeline, OtherOnset, OtherEnd),
         OtherOnset < Onset,
         OtherEnd > Onset - Lead ).

% The two phases before any seizure, whether or not they were recorded.
preictal(Seizure, From, Onset) :-
    seizureSpan(Seizure, _, Onset, _),
    preictalSeconds(Length),
    From is Onset - Length.

interictal(Seizure, From, To) :-
    preictal(Seizure, To, _),
    interictalSeconds(Length),
    From is To - Length.

% The parts of a lead seizure's phase (preictal or interictal) that a recording holds as background.
recordedPhase(Seizure, Phase, Recording, From, To) :-
    leadSeizure(Seizure),
    member(Phase, [preictal, interictal]),
    call(Phase, Seizure, PhaseFrom, PhaseTo),
    seizureSpan(Seizure, Timeline, _, _),
    timeline(Recording, Timeline),
    background(Recording, Start, End),
    From is max(PhaseFrom, Start),
    To is min(PhaseTo, End),
    From < To.

% The consecutive five-second pieces of a recording.
segment(Recording, From, To) :-
    recTimes(Recording, Start, End),
    Last is floor((End - Start) / 5) - 1,
    between(0, Last, Index),
    From is Start + 5 * Index,
    To is From + 5.

