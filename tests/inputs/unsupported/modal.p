% Language : non-classical
tff(semantics,logic,$modal == [$modalities == $modal_system_K]).
tff(boxed,axiom,{$box} @ (p)).
