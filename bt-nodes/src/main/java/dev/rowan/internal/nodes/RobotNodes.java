package dev.rowan.internal.nodes;

import dev.rowan.bt.NodeLibrary;
import dev.rowan.bt.NodeType;
import dev.rowan.internal.nodes.camera.Panorama;
import dev.rowan.internal.nodes.camera.TakePhoto;
import dev.rowan.internal.nodes.camera.TiltCamera;
import dev.rowan.internal.nodes.dialogue.Ask;
import dev.rowan.internal.nodes.dialogue.Say;
import dev.rowan.internal.nodes.driving.BackUp;
import dev.rowan.internal.nodes.driving.FindPlace;
import dev.rowan.internal.nodes.driving.GoTo;
import dev.rowan.internal.nodes.driving.ScanOnly;
import dev.rowan.internal.nodes.driving.Turn;
import dev.rowan.internal.nodes.searching.Approach;
import dev.rowan.internal.nodes.searching.BeginSearch;
import dev.rowan.internal.nodes.searching.ConfirmName;
import dev.rowan.internal.nodes.searching.Dismiss;
import dev.rowan.internal.nodes.searching.Examine;
import dev.rowan.internal.nodes.searching.ListNames;
import dev.rowan.internal.nodes.searching.MarkPlace;
import dev.rowan.internal.nodes.searching.PickFace;
import dev.rowan.internal.nodes.searching.PickNearby;
import dev.rowan.internal.nodes.searching.PickObstacle;
import dev.rowan.internal.nodes.searching.PickPlace;
import dev.rowan.internal.nodes.searching.RateObstacles;
import dev.rowan.internal.nodes.searching.ReportSearch;
import dev.rowan.internal.nodes.searching.WatchFaces;
import java.util.List;

/** Every node that needs a robot. */
public final class RobotNodes implements NodeLibrary {
    @Override
    public List<NodeType> nodeTypes() {
        return List.of(
                GoTo.TYPE,
                Turn.TYPE,
                BackUp.TYPE,
                FindPlace.TYPE,
                ScanOnly.TYPE,
                TiltCamera.TYPE,
                TakePhoto.TYPE,
                Panorama.TYPE,
                Say.TYPE,
                Ask.TYPE,
                BeginSearch.TYPE,
                RateObstacles.TYPE,
                WatchFaces.TYPE,
                PickFace.TYPE,
                PickObstacle.TYPE,
                PickNearby.TYPE, PickPlace.TYPE, ListNames.TYPE, ConfirmName.TYPE,
                Approach.TYPE,
                Examine.TYPE,
                Dismiss.TYPE,
                MarkPlace.TYPE,
                ReportSearch.TYPE);
    }
}
